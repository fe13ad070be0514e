pocketpath_tests(solvers experiments)
