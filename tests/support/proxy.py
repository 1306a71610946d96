"""deploy/Caddyfile on a real Caddy. Only its addresses differ from the file's."""

import json
import subprocess

from tests.support.servers import ROOT, Process, environment, free_port, listens, wait_for


def adapted(**variables):
    """The Caddyfile as Caddy understands it."""
    command = ["caddy", "adapt", "--config", ROOT / "deploy" / "Caddyfile"]
    return subprocess.check_output(command, env=environment("", **variables), text=True)


class Caddy(Process):
    def __init__(self, folder, web_port, certificate, key, **variables):
        self.port = free_port()
        text = adapted(
            APPRAISAL_DOMAIN="localhost", APPRAISAL_TLS=f"{certificate} {key}", **variables
        )
        config = json.loads(text.replace("web:8000", f"127.0.0.1:{web_port}"))
        config["admin"] = {"disabled": True}
        (server,) = config["apps"]["http"]["servers"].values()
        server |= {"listen": [f"127.0.0.1:{self.port}"], "automatic_https": {"disable": True}}
        (folder / "caddy.json").write_text(json.dumps(config))
        homes = dict.fromkeys(["XDG_DATA_HOME", "XDG_CONFIG_HOME"], str(folder))
        super().__init__(
            ["caddy", "run", "--config", folder / "caddy.json"],
            folder / "caddy.log",
            env=environment(folder, **homes),
        )

    def start(self):
        super().start()
        self.expect("serving initial configuration")
        wait_for(lambda: listens(self.port))
        return self
