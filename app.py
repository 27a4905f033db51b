"""The dashboard. `python app.py` serves it; `server` is its WSGI application."""

if __name__ == "__main__":
    from surto.components.serving import serve

    serve()
else:
    from surto.components.page import create_app

    app = create_app()
    server = app.server
