@rem Build a bundle that installs with no network. --help lists the platforms.
@"%~dp0launch.cmd" bundle %*
