FROM python:3.12-slim
COPY . /src
RUN pip install --no-cache-dir '/src[postgres]' \
    && rm -r /src \
    && useradd --create-home criteria \
    && install -d -o criteria /data
USER criteria
ENV CRITERIA_DATA_DIR=/data CRITERIA_HOST=0.0.0.0 CRITERIA_PORT=3000
VOLUME /data
EXPOSE 3000
HEALTHCHECK --start-period=60s CMD ["python", "-c", "import os, urllib.request; urllib.request.urlopen(f'http://127.0.0.1:{os.environ[\"CRITERIA_PORT\"]}/healthz', timeout=5)"]
ENTRYPOINT ["criteria"]
CMD ["serve"]
