// pocketpath._core: the public C++ interface, with no conveniences. The package's Python files add
// those, and _core.pyi gives the types.
//
// Arrays come in as buffers and go out as bytes. With no NumPy header, one build serves NumPy 1
// and 2.
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <cmath>
#include <cstring>
#include <span>

#include "pocketpath/generate.h"
#include "pocketpath/oracle.h"

namespace py = pybind11;

namespace pocketpath {
namespace {

/// A file's name or contents may put any bytes into a message.
py::str text_of(std::string_view bytes) {
  PyObject* text = PyUnicode_DecodeUTF8(bytes.data(), std::ssize(bytes), "replace");
  if (text == nullptr) throw py::error_already_set();
  return py::reinterpret_steal<py::str>(text);
}

py::bytes bytes_of(std::span<const Point> points) {
  return {reinterpret_cast<const char*>(points.data()), points.size_bytes()};
}

/// A C-contiguous buffer of doubles, held for as long as this lives.
template <class Item>
class Items {
 public:
  explicit Items(const py::buffer& buffer) : info_(buffer.request(!std::is_const_v<Item>)) {
    if (info_.format != "d" || PyBuffer_IsContiguous(info_.view(), 'C') == 0) {
      throw py::type_error("expected a C-contiguous array of float64");
    }
  }

  std::span<Item> operator*() const {
    return {static_cast<Item*>(info_.ptr),
            static_cast<std::size_t>(info_.size) * sizeof(double) / sizeof(Item)};
  }

 private:
  py::buffer_info info_;
};

using Points = Items<const Point>;

/// Reads a tuple, list or array of two real numbers, which is what a loop of queries passes.
bool read_plain_point(PyObject* given, Point& point) {
  const auto read = [](PyObject* number, double& value) {
    if (!PyFloat_Check(number) && !PyLong_Check(number)) return false;
    value = PyFloat_Check(number) ? PyFloat_AS_DOUBLE(number) : PyLong_AsDouble(number);
    return PyErr_Occurred() == nullptr;
  };
  if (PyTuple_Check(given) || PyList_Check(given)) {
    PyObject** items = PySequence_Fast_ITEMS(given);
    return PySequence_Fast_GET_SIZE(given) == 2 && read(items[0], point.x) &&
           read(items[1], point.y);
  }
  Py_buffer view;
  if (std::strcmp(Py_TYPE(given)->tp_name, "numpy.ndarray") != 0 ||
      PyObject_GetBuffer(given, &view, PyBUF_RECORDS_RO) != 0) {
    return false;
  }
  const bool fits = view.ndim == 1 && view.shape[0] == 2 && std::strcmp(view.format, "d") == 0;
  if (fits) {
    std::memcpy(&point.x, view.buf, sizeof point.x);
    std::memcpy(&point.y, static_cast<const char*>(view.buf) + view.strides[0], sizeof point.y);
  }
  PyBuffer_Release(&view);
  return fits;
}

template <class Job>
auto without_gil(const Job& job) {
  const py::gil_scoped_release released;
  return job();
}

/// A callback for work that runs without the GIL. It lets Ctrl-C through, then calls `listener`,
/// which must outlive it, unless that is None.
auto heeding(py::handle listener) {
  return [listener](const auto&... news) {
    const py::gil_scoped_acquire held;
    if (PyErr_CheckSignals() != 0) throw py::error_already_set();
    if (!listener.is_none()) listener(news...);
  };
}

py::object path_of(const std::optional<Path>& path) {
  if (!path) return py::none();
  return py::make_tuple(bytes_of(path->vertices), path->length, path->lower_bound);
}

py::tuple pairs_of(const Pairs& pairs) {
  return py::make_tuple(bytes_of(pairs.sources), bytes_of(pairs.targets));
}

py::tuple polygons_of(const Oracle::Scene& scene) {
  const bool is_walkable = !scene.walkable.empty();
  py::list polygons;
  for (const Oracle::Polygon& polygon : is_walkable ? scene.walkable : scene.obstacles) {
    py::list rings;
    rings.append(bytes_of(polygon.outline));
    for (const std::vector<Point>& hole : polygon.holes) rings.append(bytes_of(hole));
    polygons.append(rings);
  }
  return py::make_tuple(polygons, is_walkable);
}

/// Single queries keep the GIL, and no Python runs within one, so all threads share one router.
struct Index {
  explicit Index(const Oracle& built) : oracle(built), router(built) {}

  Point point(py::handle given, const char* name) const {
    Point read;
    if (read_plain_point(given.ptr(), read)) return read;
    PyErr_Clear();
    const auto [x, y] = py::module_::import("pocketpath._points")
                            .attr("as_point")(given, name, text_of(oracle.crs()))
                            .cast<std::pair<double, double>>();
    return {x, y};
  }

  std::pair<Point, Point> ends(py::handle s, py::handle t) const {
    return {point(s, "s"), point(t, "t")};
  }

  Oracle oracle;
  Router router;
};

/// Stays in C++, since a Python object for each path costs nearly as much as finding it.
struct Paths {
  std::vector<std::optional<Path>> found;
};

Index build(const std::string& source, const std::optional<std::string>& text,
            const std::string& method, double epsilon, FileOptions options, py::handle notify,
            py::handle progress) {
  options.progress = heeding(progress);
  options.notify = [notify](const std::string& notice) {
    const py::gil_scoped_acquire held;
    notify(text_of(notice));
  };
  return without_gil([&] {
    return Index(text ? Oracle::from_text(*text, method, epsilon, options, source)
                      : Oracle::from_file(source, method, epsilon, options));
  });
}

void bind_errors(py::module_& module) {
  const auto add = [&](const char* name, const char* doc, PyObject* base) {
    const std::string full_name = std::string("pocketpath.") + name;
    PyObject* type = PyErr_NewExceptionWithDoc(full_name.c_str(), doc, base, nullptr);
    module.add_object(name, type);
    return type;
  };
  static PyObject* const input_error =
      add("InputError", "Bad input. The message names the place and the cause.", PyExc_ValueError);
  static PyObject* const too_large =
      add("TooLargeError", "A build that would not fit in the memory that is free.", input_error);
  // NOLINTNEXTLINE(performance-unnecessary-value-param): pybind11 sets the signature.
  py::register_local_exception_translator([](std::exception_ptr thrown) {
    try {
      if (thrown) std::rethrow_exception(thrown);
    } catch (const TooLargeError& error) {
      PyErr_SetObject(too_large, text_of(error.what()).ptr());
    } catch (const InputError& error) {
      PyErr_SetObject(input_error, text_of(error.what()).ptr());
    }
  });
}

void bind_building(py::module_& module) {
  py::class_<FileOptions>(module, "Options")
      .def(py::init())
      .def_readwrite("repair_hull", &FileOptions::repair_hull)
      .def_readwrite("repair_valid", &FileOptions::repair_valid)
      .def_readwrite("planar", &FileOptions::planar)
      .def_readwrite("degrees", &FileOptions::degrees)
      .def_readwrite("ignore_enclosure", &FileOptions::ignore_enclosure)
      .def_readwrite("walkable", &FileOptions::walkable)
      .def_readwrite("clearance", &FileOptions::clearance)
      .def_readwrite("walls", &FileOptions::walls)
      .def_readwrite("cell", &FileOptions::cell)
      .def_readwrite("threads", &FileOptions::threads)
      .def("confine", [](FileOptions& options, const std::string& source,
                         const std::optional<std::string>& text) {
        options.within = source;
        options.within_text = text;
      });
  module.def("build", &build);
  module.def("is_saved", [](const std::string& file) { return Oracle::is_saved(file); });
  module.def("load", [](const std::string& file) {
    return without_gil([&] { return Index(Oracle::load(file)); });
  });
  module.def("from_bytes", [](std::string_view bytes) {
    return without_gil([&] { return Index(Oracle::from_bytes(bytes)); });
  });
  module.def("method_names", &Oracle::method_names);
}

void bind_facts(py::class_<Index>& index) {
  const auto fact = [&](const char* name, auto member) {
    index.def_property_readonly(name,
                                [member](const Index& self) { return (self.oracle.*member)(); });
  };
  fact("method", &Oracle::method);
  fact("epsilon", &Oracle::epsilon);
  fact("snap", &Oracle::snap);
  fact("clearance", &Oracle::clearance);
  fact("in_degrees", &Oracle::in_degrees);
  fact("is_enclosed", &Oracle::is_enclosed);
  fact("is_exact", &Oracle::is_exact);
  fact("vertex_count", &Oracle::vertex_count);
  fact("nbytes", &Oracle::bytes);
  index.def_property_readonly("crs", [](const Index& self) { return text_of(self.oracle.crs()); })
      .def("notes",
           [](const Index& self) {
             py::list notes;
             for (const std::string& note : self.oracle.notes()) notes.append(text_of(note));
             return notes;
           })
      .def("scene",
           [](const Index& self) {
             return polygons_of(without_gil([&] { return self.oracle.scene(); }));
           })
      .def("with_snap",
           [](const Index& self, double reach) {
             return without_gil([&] { return Index(self.oracle.with_snap(reach)); });
           })
      .def("save", [](const Index& self,
                      const std::string& file) { without_gil([&] { self.oracle.save(file); }); })
      .def("to_bytes", [](const Index& self) {
        return py::bytes(without_gil([&] { return self.oracle.to_bytes(); }));
      });
}

void bind_single_queries(py::class_<Index>& index) {
  index
      .def("distance",
           [](Index& self, py::handle from, py::handle to, bool raw) {
             const auto [s, t] = self.ends(from, to);
             if (raw) {
               if (const std::optional<double> length = self.router.distance(s, t)) return *length;
             } else if (const std::optional<Path> path = self.router.taut_path(s, t)) {
               return path->length;
             }
             return self.router.status(s, t) == Router::Status::kInside ? std::nan("") : HUGE_VAL;
           })
      .def("path",
           [](Index& self, py::handle from, py::handle to, bool raw) {
             const auto [s, t] = self.ends(from, to);
             return path_of(raw ? self.router.path(s, t) : self.router.taut_path(s, t));
           })
      .def("status",
           [](Index& self, py::handle from, py::handle to) {
             const auto [s, t] = self.ends(from, to);
             const Router::Status status = self.router.status(s, t);
             if (status == Router::Status::kOk) return "ok";
             return status == Router::Status::kInside ? "inside" : "unreachable";
           })
      .def("note", [](Index& self, py::handle from, py::handle to) {
        const auto [s, t] = self.ends(from, to);
        return self.router.note(s, t);
      });
}

void bind_batches(py::module_& module, py::class_<Index>& index) {
  py::class_<Paths>(module, "Paths")
      .def("__len__", [](const Paths& self) { return self.found.size(); })
      .def("at", [](const Paths& self, std::size_t i) { return path_of(self.found.at(i)); });
  const auto filling = [](auto batch) {
    return [batch](const Index& self, const py::buffer& from, const py::buffer& to,
                   const py::buffer& into, bool raw, int threads, py::handle progress) {
      const Points sources(from);
      const Points targets(to);
      const Items<double> lengths(into);
      const BatchOptions options{threads, !raw, heeding(progress)};
      without_gil([&] { (self.oracle.*batch)(*sources, *targets, *lengths, options); });
    };
  };
  index.def("distances", filling(&Oracle::distances))
      .def("matrix", filling(&Oracle::matrix))
      .def("paths",
           [](const Index& self, const py::buffer& from, const py::buffer& to, bool raw,
              int threads, py::handle progress) {
             const Points sources(from);
             const Points targets(to);
             const BatchOptions options{threads, !raw, heeding(progress)};
             return Paths{
                 without_gil([&] { return self.oracle.paths(*sources, *targets, options); })};
           })
      .def("random_pairs", [](const Index& self, const std::string& kind, std::size_t count,
                              std::uint64_t seed) {
        return pairs_of(without_gil([&] { return self.oracle.random_pairs(kind, count, seed); }));
      });
}

void bind_generators(py::module_& module) {
  py::class_<SceneSpec>(module, "Spec")
      .def(py::init<std::string, std::uint64_t, std::optional<std::uint64_t>, std::uint64_t,
                    std::optional<double>>())
      .def("scene",
           [](const SceneSpec& spec) {
             return polygons_of(without_gil([&] { return generate_scene(spec); }));
           })
      .def("pairs", [](const SceneSpec& spec, const std::string& kind, std::size_t count) {
        return pairs_of(without_gil([&] { return generate_pairs(spec, kind, count); }));
      });
  module.def("family_names", &family_names);
  module.def("query_kind_names", &query_kind_names);
}

}  // namespace
}  // namespace pocketpath

PYBIND11_MODULE(_core, module) {
  using namespace pocketpath;
  module.attr("version") = POCKETPATH_VERSION;
  bind_errors(module);
  py::class_<Index> index(module, "Index");
  bind_building(module);
  bind_facts(index);
  bind_single_queries(index);
  bind_batches(module, index);
  bind_generators(module);
}
