import matplotlib.pyplot as plt
import pocketpath

oracle = pocketpath.Oracle(pocketpath.generate("maze", obstacles=100), epsilon=0.05)
sources, targets = oracle.queries(1000, kind="far")
print("mean length", oracle.distances(sources, targets).mean())
oracle.plot()
if path := oracle.path(sources[0], targets[0]):
    path.plot()
plt.savefig("maze.png")
