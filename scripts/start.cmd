@rem Install what is needed and serve the station. Options go to "manage.py serve".
@"%~dp0launch.cmd" start %*
