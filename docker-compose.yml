x-service: &service
  build: .
  restart: unless-stopped
  environment:
    TBSP_SECRET: ${TBSP_SECRET:?set TBSP_SECRET to 16 or more characters}

x-health: &health
  interval: 5s
  timeout: 3s
  retries: 5
  start_period: 30s

x-client: &client
  <<: *service
  depends_on:
    venue:
      condition: service_healthy
  healthcheck:
    <<: *health
    test: [CMD, node, -e, "fetch('http://127.0.0.1:8701/health').then((r) => process.exit(r.ok ? 0 : 1))"]

services:
  venue:
    <<: *service
    command: serve --host 0.0.0.0 --port 8700 --fix-port 8701 --data /data --speed 60 --skip-nights --no-clearing --no-settlement --no-swaps --no-repository --no-auctions --no-facility --no-bots
    ports:
      - 127.0.0.1:8700:8700
      - 127.0.0.1:8701:8701
    volumes:
      - journal:/data
    healthcheck:
      <<: *health
      test: [CMD, node, -e, "fetch('http://127.0.0.1:8700/health').then((r) => process.exit(r.ok ? 0 : 1))"]

  clearing:
    <<: *client
    command: clearing --url ws://venue:8700/ws --health-port 8701

  settlement:
    <<: *client
    command: settlement --url ws://venue:8700/ws --health-port 8701

  swaps:
    <<: *client
    command: swaps --url ws://venue:8700/ws --health-port 8701

  repository:
    <<: *client
    command: repository --url ws://venue:8700/ws --health-port 8701

  auctions:
    <<: *client
    command: auctions --url ws://venue:8700/ws --health-port 8701

  facility:
    <<: *client
    command: facility --url ws://venue:8700/ws --health-port 8701

  bots:
    <<: *client
    command: bots --url ws://venue:8700/ws --health-port 8701

volumes:
  journal:
