@rem Install what the tests need and run them. Options go to pytest.
@"%~dp0launch.cmd" test %*
