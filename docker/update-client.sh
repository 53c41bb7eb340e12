#!/bin/bash
# Gives nstar's client in a running Keycloak the present NSTAR_URL and NSTAR_OIDC_SECRET.
set -euo pipefail

session=$(mktemp)
trap 'rm -f "$session"' EXIT
admin() { "${KEYCLOAK_HOME:-/opt/keycloak}/bin/kcadm.sh" "$@" --config "$session"; }

# The password comes from KC_CLI_PASSWORD.
admin config credentials --server "$KEYCLOAK_SERVER" --realm master --user admin
client=$(admin get clients --target-realm nstar --query clientId=nstar --fields id --format csv --noquotes)
url=${NSTAR_URL%/}
admin update "clients/$client" --target-realm nstar --merge --file - <<JSON
{
  "secret": "$NSTAR_OIDC_SECRET",
  "baseUrl": "$url",
  "redirectUris": ["$url/sign-in/provider"],
  "attributes": { "post.logout.redirect.uris": "$url/sign-in" }
}
JSON
echo "Keycloak now sends people back to $url."
