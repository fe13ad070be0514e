// The C++ side of python_overhead.py: times calls of the public interface on a saved index.
//
//   bench_public_interface INDEX.ppi PAIRS POINTS
//
// For each name of a call on standard input, it runs that call once and prints the seconds.
#include <iostream>
#include <map>

#include "pocketpath/oracle.h"
#include "support/stopwatch.h"

int main(int argc, char** argv) {
  using namespace pocketpath;
  if (argc != 4) {
    std::cerr << "Usage: bench_public_interface INDEX.ppi PAIRS POINTS\n";
    return 2;
  }
  const Oracle oracle = Oracle::load(argv[1]);
  const Pairs pairs = oracle.random_pairs("uniform", std::stoul(argv[2]));
  const std::span points = std::span(pairs.sources).first(std::stoul(argv[3]));
  std::vector<double> lengths(pairs.sources.size());
  std::vector<double> matrix(points.size() * points.size());
  Router router(oracle);
  const auto each = [&](auto call) {
    return [&, call] {
      for (std::size_t i = 0; i < lengths.size(); ++i)
        (router.*call)(pairs.sources[i], pairs.targets[i]);
    };
  };
  const std::map<std::string, std::function<void()>> calls = {
      {"distances", [&] { oracle.distances(pairs.sources, pairs.targets, lengths); }},
      {"matrix", [&] { oracle.matrix(points, points, matrix); }},
      {"paths", [&] { oracle.paths(pairs.sources, pairs.targets, {.taut = true}); }},
      {"distance", each(&Router::distance)},
      {"path", each(&Router::taut_path)},
  };
  for (std::string name; std::cin >> name;) {
    Stopwatch watch;
    calls.at(name)();
    std::cout << watch.lap() << std::endl;
  }
}
