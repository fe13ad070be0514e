pocketpath_folder(oracle paper fast fast/cells fast/cells/labelling fast/cells/query fast/hulls)
pocketpath_link(pocketpath_oracle geometry baselines)

file(GLOB queries fast/cells/query/*.cpp)
pocketpath_unpaired(${queries})
