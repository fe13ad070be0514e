pocketpath_tests(threads library generators)
