FROM python:3.11-slim AS build
WORKDIR /source
COPY requirements.txt .
RUN python -m venv /opt/appraisal && /opt/appraisal/bin/pip install --no-cache-dir -r requirements.txt
COPY . .
RUN /opt/appraisal/bin/pip install --no-cache-dir --no-deps .

FROM python:3.11-slim
RUN useradd --uid 10001 --create-home appraisal && install -d -o appraisal -m 700 /data /backups
COPY --from=build /opt/appraisal /opt/appraisal
ENV PATH=/opt/appraisal/bin:$PATH APPRAISAL_DATA_DIR=/data PYTHONUNBUFFERED=1
USER appraisal
WORKDIR /home/appraisal
VOLUME /data
EXPOSE 8000
CMD ["appraisal", "serve", "--listen", "0.0.0.0", "--port", "8000"]
