// A domain as SVG, with a method's sketch and pockets, its path beside the exact one, and a legend.
//
//   Picture picture = picture_of(domain, find_method("paper"), 0.1);
//   picture.comparison = {query, ask(*solver, query), exact_path};
//   write_file_atomically("path.svg", format_svg(picture, whole_view(picture)));
//
// The colours are Okabe and Ito's, and the two paths also differ in width and dashes, so the
// picture reads in grey and to colour-blind readers.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "experiments/measure/answer_checker.h"
#include "library/methods.h"
#include "oracle/fast/explanation.h"

namespace pocketpath {

struct Comparison {
  Query query;
  Reply reply;                    ///< The method's.
  std::vector<Point> exact_path;  ///< Empty if there is no path.
};

struct Picture {
  Domain domain;
  double clearance = 0;
  Domain bare;  ///< With a clearance, the true walls; `domain` then has their margin.
  std::string method_label;
  Domain sketch;  ///< Empty for a method that has none.
  std::vector<Ring> pockets;
  fast::Explanation explanation;  ///< Empty unless it is asked for.
  std::optional<Comparison> comparison;
  std::string unit;          ///< Follows each length, as " m" does.
  bool shows_taut = false;   ///< The reply's taut path, if it has one, in place of the raw one.
  bool is_repaired = false;  ///< The legend then says whose lengths these are.

  /// Needs a comparison.
  const std::vector<Point>& method_path() const {
    const Reply& reply = comparison->reply;
    return shows_taut && reply.taut ? reply.taut->path : reply.path;
  }
};

/// Builds the method's sketch, if it has one, but not its index. Throws InputError if the method
/// cannot take the domain.
Picture picture_of(const Domain& domain, const Method& method, double epsilon,
                   bool with_sketch = true);

/// For a comparison whose reply has no path, as in "an endpoint is inside an obstacle (s)".
std::string why_no_path(const Picture& picture);

/// Everything, with a margin.
Box whole_view(const Picture& picture);
/// The endpoints and both paths, with a margin. Needs a comparison.
Box path_view(const Picture& picture);

/// Whether doubles can tell apart enough points of the view to draw it.
bool is_drawable(const Box& view);

std::string format_svg(const Picture& picture, const Box& view);

}  // namespace pocketpath
