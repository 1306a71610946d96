# A province's service. Copy deploy/env.example to .env, fill it in, and run `docker compose up -d`.
name: appraisal

x-logging: &logging
  driver: json-file
  options: {max-size: 20m, max-file: "5"}

x-application: &application
  build: .
  restart: unless-stopped
  logging: *logging
  init: true
  env_file: .env
  environment:
    DATABASE_URL: postgresql://appraisal:${POSTGRES_PASSWORD:?set it in .env}@postgres:5432/appraisal
    REDIS_URL: redis://:${REDIS_PASSWORD:?set it in .env}@redis:6379/0
    APPRAISAL_PUBLIC_URL: https://${APPRAISAL_DOMAIN:?set it in .env}
    APPRAISAL_BACKUP_DIR: /backups
    APPRAISAL_LOG_FORMAT: json
    APPRAISAL_LOG_LEVEL: INFO
  volumes:
    - data:/data
    - ${APPRAISAL_BACKUP_DIR:-backups}:/backups

x-checks: &checks
  interval: 30s
  timeout: 20s
  retries: 3
  start_period: 2m

services:
  web:
    <<: *application
    command: [appraisal, serve, --listen, 0.0.0.0, --port, "8000", --workers, "2"]
    depends_on:
      postgres: {condition: service_healthy}
    healthcheck:
      <<: *checks
      test:
        - CMD
        - python
        - -c
        - import urllib.request; urllib.request.urlopen("http://127.0.0.1:8000/health/ready/")

  worker:
    <<: *application
    command: [celery, -A, appraisal.celery, worker, --concurrency, "2", --max-memory-per-child, "600000"]
    stop_grace_period: 1m
    depends_on: &migrated
      web: {condition: service_healthy}
      redis: {condition: service_healthy}
    healthcheck:
      <<: *checks
      test:
        - CMD-SHELL
        - celery -A appraisal.celery inspect ping --timeout 10 --destination celery@$$(hostname)

  beat:
    <<: *application
    command: [celery, -A, appraisal.celery, beat, --schedule, beat-schedule]
    depends_on: *migrated
    healthcheck:
      <<: *checks
      test: [CMD-SHELL, "find . -maxdepth 1 -name 'beat-schedule*' -mmin -2 | grep -q ."]

  postgres:
    image: postgres:17
    restart: unless-stopped
    logging: *logging
    shm_size: 256mb
    environment:
      POSTGRES_USER: appraisal
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      <<: *checks
      interval: 5s
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, appraisal]

  # It keeps nothing on the disk: the jobs are rows in PostgreSQL.
  redis:
    image: redis:7
    restart: unless-stopped
    logging: *logging
    command: [redis-server, --save, "", --requirepass, "${REDIS_PASSWORD:?set it in .env}"]
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?set it in .env}
    healthcheck:
      <<: *checks
      interval: 5s
      test: [CMD-SHELL, redis-cli ping | grep -q PONG]

  proxy:
    image: caddy:2
    restart: unless-stopped
    logging: *logging
    ports: ["80:80", "443:443"]
    environment:
      APPRAISAL_DOMAIN: ${APPRAISAL_DOMAIN:?set it in .env}
      APPRAISAL_TLS: ${APPRAISAL_TLS:?set it in .env}
      APPRAISAL_IDLE_SECONDS: ${APPRAISAL_IDLE_SECONDS:-60}
    volumes:
      - ./deploy/Caddyfile:/etc/caddy/Caddyfile:ro
      - ./deploy/certificates:/certificates:ro
      - proxy:/data
    depends_on:
      web: {condition: service_healthy}
    healthcheck:
      <<: *checks
      test: [CMD, wget, -qO, /dev/null, "http://127.0.0.1:2019/config/"]

volumes:
  backups:
  data:
  postgres:
  proxy:
