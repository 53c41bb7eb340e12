# Two nodes behind a proxy, with PostgreSQL and Keycloak, reachable from this machine only.
# docs/operations.md says how to start it, and what to change before others use it.
name: nstar

x-node: &node
  build:
    context: ..
    dockerfile: docker/Dockerfile
  restart: unless-stopped
  stop_grace_period: 60s
  mem_limit: 1280m
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  # Any other settings, such as those of mail, PayPal and Prolific.
  env_file:
    - path: nstar.env
      required: false
  environment:
    NSTAR_URL: &nstar-url ${NSTAR_URL:-http://localhost:8080}
    NSTAR_TRUSTED_PROXIES: 172.29.80.2
    NSTAR_DB_URL: postgresql://nstar@postgres/nstar
    NSTAR_DB_PASSWORD: ${NSTAR_DB_PASSWORD:?put it in docker/.env}
    NSTAR_OIDC_URL: ${KEYCLOAK_URL:-http://keycloak.localhost:8180}/realms/nstar
    NSTAR_OIDC_SECRET: ${NSTAR_OIDC_SECRET:?put it in docker/.env}
  depends_on:
    postgres:
      condition: service_healthy
    keycloak:
      condition: service_healthy

services:
  node-1: *node
  node-2: *node

  proxy:
    image: nginx:1.30
    restart: unless-stopped
    ports: ["127.0.0.1:8080:8080"]
    volumes: ["./nginx.conf:/etc/nginx/conf.d/default.conf:ro"]
    networks:
      default:
        ipv4_address: 172.29.80.2
    depends_on: [node-1, node-2]

  postgres:
    image: postgres:17
    restart: unless-stopped
    shm_size: 256m
    environment:
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?put it in docker/.env}
      NSTAR_DB_PASSWORD: ${NSTAR_DB_PASSWORD:?put it in docker/.env}
      KEYCLOAK_DB_PASSWORD: ${KEYCLOAK_DB_PASSWORD:?put it in docker/.env}
    volumes:
      - postgres:/var/lib/postgresql/data
      - ./databases.sql:/docker-entrypoint-initdb.d/databases.sql:ro
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1]
      interval: 5s
      start_period: 60s

  keycloak:
    image: &keycloak keycloak/keycloak:26.7.5
    restart: unless-stopped
    command: [start, --import-realm]
    ports: ["127.0.0.1:8180:8180"]
    environment:
      KC_HOSTNAME: ${KEYCLOAK_URL:-http://keycloak.localhost:8180}
      # Only this machine, and so only a proxy on it, can reach the port.
      KC_PROXY_HEADERS: xforwarded
      KC_HTTP_ENABLED: "true"
      KC_HTTP_PORT: "8180"
      KC_DB: postgres
      KC_DB_URL_HOST: postgres
      KC_DB_USERNAME: keycloak
      KC_DB_PASSWORD: ${KEYCLOAK_DB_PASSWORD:?put it in docker/.env}
      KC_BOOTSTRAP_ADMIN_USERNAME: admin
      KC_BOOTSTRAP_ADMIN_PASSWORD: ${KEYCLOAK_ADMIN_PASSWORD:?put it in docker/.env}
      # The realm's placeholders.
      NSTAR_URL: *nstar-url
      NSTAR_OIDC_SECRET: ${NSTAR_OIDC_SECRET:?put it in docker/.env}
    volumes: ["./keycloak:/opt/keycloak/data/import:ro"]
    networks:
      default:
        # Browsers and nodes must know Keycloak by one name. Browsers take any *.localhost for this machine.
        aliases: [keycloak.localhost]
    healthcheck:
      test: [CMD, bash, -c, "exec 3<>/dev/tcp/127.0.0.1/8180"]
      interval: 5s
      start_period: 180s
    depends_on:
      postgres:
        condition: service_healthy

  # Keycloak imports the realm once. This runs at each start, so that a new address or secret reaches it.
  keycloak-client:
    image: *keycloak
    entrypoint: [bash, /update-client.sh]
    environment:
      KEYCLOAK_SERVER: http://keycloak:8180
      KC_CLI_PASSWORD: ${KEYCLOAK_ADMIN_PASSWORD:?put it in docker/.env}
      NSTAR_URL: *nstar-url
      NSTAR_OIDC_SECRET: ${NSTAR_OIDC_SECRET:?put it in docker/.env}
    volumes: ["./update-client.sh:/update-client.sh:ro"]
    depends_on:
      keycloak:
        condition: service_healthy

networks:
  default:
    ipam:
      config:
        - subnet: 172.29.80.0/24
          ip_range: 172.29.80.128/25

volumes:
  postgres:
