"""The dashboard. `python app.py` serves it; `server` is its WSGI application."""

if __name__ == "__main__":
    import sys

    from surto.cli import main

    sys.exit(main(["serve", *sys.argv[1:]]))
else:
    from surto.components.page import create_app

    app = create_app()
    server = app.server
