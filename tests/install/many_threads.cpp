// Usage: many_threads DOMAIN THREADS. Builds and loads an index as on a machine of so many cores.
#include <pocketpath/oracle.h>
#include <tbb/global_control.h>
#include <tbb/task_arena.h>

#include <iostream>
#include <string>

int main(int /*count*/, char** words) {
  using pocketpath::Oracle;
  const int threads = std::stoi(words[2]);
  const tbb::global_control allow(tbb::global_control::max_allowed_parallelism, threads);
  tbb::task_arena(threads).execute([&] {
    const std::string index = std::string(words[1]) + ".ppi";
    Oracle::from_file(words[1], "paper", 0.5).save(index);
    std::cout << pocketpath::Router(Oracle::load(index)).distance({-9, -9}, {1e4, 1e4}).value();
  });
}
