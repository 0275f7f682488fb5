# The scaled mode. Set EPURA_URL and POSTGRES_PASSWORD, and put a TLS proxy in front of port 8000.
name: epura

x-epura: &epura
  build: ..
  restart: unless-stopped
  volumes: [data:/data]
  environment:
    EPURA_URL: ${EPURA_URL:?the site's address, such as https://epura.example.edu}
    DATABASE_URL: postgres://epura:${POSTGRES_PASSWORD:?letters and digits}@postgres/epura
    REDIS_URL: redis://redis/0

x-after-web: &after-web
  web:
    condition: service_healthy

services:
  web:
    <<: *epura
    ports: ["127.0.0.1:8000:8000"]
    depends_on:
      postgres:
        condition: service_healthy
      redis:
        condition: service_started
    # Listening means that the migrations are done. /health/ would wait for the workers, which wait for this.
    healthcheck:
      test: [CMD, python, -c, "import socket; socket.create_connection(('127.0.0.1', 8000))"]
      interval: 5s
      start_period: 5m
  marking:
    <<: *epura
    command: [worker, --queues, live]
    depends_on: *after-web
  bulk:
    <<: *epura
    command: [worker, --queues, bulk]
    depends_on: *after-web
  postgres:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: epura
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD}
    volumes: [postgres:/var/lib/postgresql/data]
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, epura]
      interval: 5s
  redis:
    image: redis:7
    restart: unless-stopped
    command: [redis-server, --save, ""]

volumes:
  data:
  postgres:
