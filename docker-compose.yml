# RINGHAUL_API_KEYS=your-key docker compose up --build --scale worker=4
name: ringhaul

x-ringhaul: &ringhaul
  build:
    context: .
    dockerfile: docker/Dockerfile
  init: true
  read_only: true
  restart: unless-stopped
  stop_grace_period: 10s
  depends_on:
    redis:
      condition: service_healthy

x-settings: &settings
  RINGHAUL_REDIS_URL: redis://redis:6379
  RINGHAUL_VALHALLA_URL: ${RINGHAUL_VALHALLA_URL:-}
  RINGHAUL_OSRM_URL: ${RINGHAUL_OSRM_URL:-}
  RINGHAUL_RETENTION_DAYS: ${RINGHAUL_RETENTION_DAYS:-}

services:
  redis:
    image: redis:7-alpine
    command:
      [redis-server, --appendonly, 'yes', --appendfsync, always, --maxmemory-policy, noeviction, --save, '']
    restart: unless-stopped
    volumes:
      - plans:/data
    healthcheck:
      test: [CMD-SHELL, redis-cli ping | grep -q PONG]
      interval: 2s
      retries: 150

  api:
    <<: *ringhaul
    command: [api]
    environment:
      <<: *settings
      # With none, the API refuses to start and says why. Requiring it here would block `down` and `logs` too.
      RINGHAUL_API_KEYS: ${RINGHAUL_API_KEYS:-}
      RINGHAUL_TILE_URL: ${RINGHAUL_TILE_URL:-}
      RINGHAUL_TILE_ATTRIBUTION: ${RINGHAUL_TILE_ATTRIBUTION:-}
    ports:
      - '127.0.0.1:3000:3000'
    healthcheck:
      test:
        [
          CMD,
          node,
          -e,
          "fetch('http://127.0.0.1:3000/health').then((answer) => process.exit(answer.ok ? 0 : 1))",
        ]
      interval: 10s

  worker:
    <<: *ringhaul
    command: [worker]
    environment:
      <<: *settings
      RINGHAUL_THREADS: ${RINGHAUL_THREADS:-1}

volumes:
  plans:
