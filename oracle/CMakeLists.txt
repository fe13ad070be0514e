pocketpath_folder(oracle paper fast fast/cells fast/cells/labelling fast/cells/query fast/hulls)
pocketpath_link(pocketpath_oracle geometry baselines)
