pocketpath_folder(baselines chen clarkson ehl polyanya tangent)
pocketpath_link(pocketpath_baselines geometry)

pocketpath_unpaired(ehl/label_join.cpp)
