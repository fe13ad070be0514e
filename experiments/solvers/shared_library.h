// A user's shared library, loaded into this process for good: its threads may outlive any use.
#pragma once

#include <functional>
#include <string>

namespace pocketpath {

class SharedLibrary {
 public:
  /// Runs the library's initialisers. Throws InputError with the loader's reason.
  explicit SharedLibrary(const std::string& file);

  /// Null if there is no such symbol.
  template <class Function>
  Function* find(const char* symbol) const {
    return reinterpret_cast<Function*>(address_of(symbol));
  }

  /// Throws InputError if there is none, and calls it `name` if that is given.
  template <class Function>
  Function* require(const char* symbol, const char* name = nullptr) const {
    if (!address_of(symbol)) refuse(std::string("it does not export ") + (name ? name : symbol));
    return find<Function>(symbol);
  }

  /// Throws InputError, naming the file.
  [[noreturn]] void refuse(const std::string& cause) const;

 private:
  void* address_of(const char* symbol) const;

  std::string file_;
  void* handle_;
};

/// What became of work that was done in a copy of this process.
struct Forked {
  std::string said;  ///< What the work returned, or the text of what it threw.
  bool threw = false;
  std::string death;  ///< If it did neither, as in "exited with status 3".
};

/// Keeps what a library's code does to a process, a crash included, from this one. The copy has
/// only the calling thread, and prints to standard error. It is killed after `seconds`, unless 0.
Forked run_forked(const std::function<std::string()>& work, unsigned seconds = 0);

}  // namespace pocketpath
