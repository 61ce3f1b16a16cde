#!/usr/bin/env bash
# Runs inside the container of systemd.long.ts. It follows docs/deploying.md, and prints a line for each thing it sees.
set -euo pipefail
host=http://127.0.0.1:8420

await() {
  for _ in $(seq 120); do "$@" && return; sleep 0.5; done
  journalctl --no-pager --lines 40
  return 1
}
has_viewer() { curl --silent $host/metrics | grep -x 'mnemo_viewers 1' >/dev/null; }
has_restarted() { [ "$(systemctl show mnemo --value --property NRestarts)" = 1 ]; }

useradd --system --home-dir /var/lib/mnemo --create-home mnemo
runuser -u mnemo -- mnemo init /var/lib/mnemo/plant --example tank-farm
echo 'correct horse' | runuser -u mnemo -- mnemo user add /var/lib/mnemo/plant admin --role admin engineer --password-stdin
useradd --create-home kiosk
cp /usr/local/lib/node_modules/mnemo/deploy/*.service /etc/systemd/system/

# A container has no console and no graphics card.
mkdir /etc/systemd/system/mnemo-kiosk.service.d
cat >/etc/systemd/system/mnemo-kiosk.service.d/headless.conf <<UNIT
[Service]
TTYPath=
StandardInput=null
Environment=WLR_BACKENDS=headless WLR_RENDERER=pixman WLR_LIBINPUT_NO_DEVICES=1
UNIT
systemctl start dbus systemd-user-sessions

systemctl enable --now --no-block mnemo-kiosk
systemctl enable --now mnemo
await has_viewer
echo 'saw: the kiosk shows the plant'

token=$(curl --silent --json '{"name":"admin","password":"correct horse"}' $host/api/login | cut -d '"' -f 4)
curl --silent --fail --output /dev/null --request PUT --oauth2-bearer "$token" --header 'content-type: image/svg+xml' \
  --data '<svg xmlns="http://www.w3.org/2000/svg"/>' $host/api/screens/new
echo 'saw: the confined host saves a screen'

systemctl kill --signal KILL mnemo
await has_restarted
await has_viewer
echo "saw: both are back after a crash, the kiosk with $(systemctl show mnemo-kiosk --value --property NRestarts) restarts"

systemctl stop mnemo mnemo-kiosk
echo "saw: the host stops with $(systemctl show mnemo --value --property ExecMainStatus)"
