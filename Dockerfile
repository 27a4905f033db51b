FROM python:3.11-slim AS build
RUN python -m venv /opt/surto
WORKDIR /source
# The pins come first and without the project itself, so that a change of code keeps this layer.
COPY requirements.txt .
RUN sed '/^-e /d' requirements.txt > pins.txt && /opt/surto/bin/pip install --no-cache-dir -r pins.txt
COPY . .
RUN /opt/surto/bin/pip install --no-cache-dir --no-deps .

FROM python:3.11-slim
COPY --from=build /opt/surto /opt/surto
RUN useradd --create-home --uid 10001 surto
USER 10001
WORKDIR /home/surto
# Code compiled for a generic processor stays valid on whichever machine runs the image.
ENV PATH=/opt/surto/bin:$PATH \
    SURTO_CACHE_DIR=/home/surto/cache \
    NUMBA_CPU_NAME=generic \
    OPENBLAS_NUM_THREADS=1
RUN surto compile
EXPOSE 8050
HEALTHCHECK --interval=30s --timeout=5s --start-period=30s \
    CMD ["python", "-c", "import http.client as h; c = h.HTTPConnection('127.0.0.1', 8050); c.request('GET', '/health'); raise SystemExit(c.getresponse().status != 200)"]
CMD ["gunicorn", "--config", "python:surto.components.hosting.workers", "--bind", "0.0.0.0:8050"]
