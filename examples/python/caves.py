import matplotlib.pyplot as plt
import pocketpath

domain = pocketpath.generate("caves", obstacles=30, seed=1)
oracle = pocketpath.Oracle(domain, method="fast", epsilon=0.05)
sources, targets = domain.queries(1000, kind="far")
print("mean length", oracle.distances(sources, targets).mean())
domain.plot()
oracle.paths(sources[:3], targets[:3]).plot()
plt.savefig("caves.png")
