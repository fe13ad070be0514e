// Usage: many_threads DOMAIN THREADS. Builds, loads and queries as on so many cores.
#include <pocketpath/oracle.h>
#include <tbb/global_control.h>
#include <tbb/task_arena.h>

#include <iostream>
#include <string>
#include <vector>

int main(int /*count*/, char** words) {
  using pocketpath::Oracle;
  const int threads = std::stoi(words[2]);
  const tbb::global_control allow(tbb::global_control::max_allowed_parallelism, threads);
  tbb::task_arena(threads).execute([&] {
    const std::string index = std::string(words[1]) + ".ppi";
    Oracle::from_file(words[1], "paper", 0.5).save(index);
    const std::vector<pocketpath::Point> sources(2000, {-9, -9});
    const std::vector<pocketpath::Point> targets(2000, {1e4, 1e4});
    std::vector<double> lengths(sources.size());
    Oracle::load(index).distances(sources, targets, lengths);
    std::cout << lengths.back();
  });
}
