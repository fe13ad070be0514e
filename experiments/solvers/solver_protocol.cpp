#include "experiments/solvers/solver_protocol.h"

#include <fmt/format.h>

#include "formats/text.h"
#include "support/stopwatch.h"

namespace pocketpath {
namespace {

/// Room for a path of several million vertices.
constexpr std::size_t kLongestLine = std::size_t{1} << 28;

/// Lines to and from the solver.
class Conversation {
 public:
  explicit Conversation(SolverLink& link) : link_(link) {}

  void send(const std::string& lines) { link_.send(lines); }

  /// The next line, trimmed.
  const std::string& receive() {
    std::size_t searched = 0;
    std::size_t end = 0;
    while ((end = unread_.find('\n', searched)) == std::string::npos) {
      searched = unread_.size();
      if (searched > kLongestLine) throw std::runtime_error("the solver's line has no end");
      link_.read_some(unread_);
    }
    line_ = trim({unread_.data(), end});
    unread_.erase(0, end + 1);
    return line_;
  }

  /// The line itself goes to the log alone, as the message is published.
  [[noreturn]] void refuse_line(std::string_view wanted) const {
    fmt::print(stderr, "The solver wrote: {}\n", excerpt(line_));
    throw std::runtime_error(fmt::format("the solver left the protocol: expected {}", wanted));
  }

  /// Reads the solver's first line, which names its version of the protocol.
  void greet() {
    receive();
    if (line_ != "pocketpath 1" && line_ != "pocketpath 2") {
      refuse_line("`pocketpath 1` or `pocketpath 2`");
    }
    takes_any_domain_ = line_.back() == '2';
  }
  bool takes_any_domain() const { return takes_any_domain_; }

 private:
  SolverLink& link_;
  std::string unread_;
  std::string line_;
  bool takes_any_domain_ = false;
};

/// False if `text` holds anything but numbers and blanks.
bool parse_numbers(std::string_view text, std::vector<double>& numbers) {
  numbers.clear();
  for (std::string_view word = take_word(text); !word.empty(); word = take_word(text)) {
    const std::optional<double> number = parse_number(word);
    if (!number) return false;
    numbers.push_back(*number);
  }
  return true;
}

class ExternalQuery : public PathQuery {
 public:
  ExternalQuery(Conversation& solver, double factor) : solver_(solver), factor_(factor) {}

  Answer distance(Point s, Point t) override {
    if (const Status status = request("distance", s, t); status != Status::kOk) {
      return Answer::without_path(status);
    }
    if (numbers_.size() != 1) solver_.refuse_line("a length alone");
    return {true, numbers_[0], 0};
  }

  Answer path(Point s, Point t, std::vector<Point>& vertices) override {
    vertices.clear();
    if (const Status status = request("path", s, t); status != Status::kOk) {
      return Answer::without_path(status);
    }
    if (numbers_.size() % 2 != 1) solver_.refuse_line("a length, then x and y of each vertex");
    for (std::size_t i = 1; i < numbers_.size(); i += 2) {
      vertices.push_back({numbers_[i], numbers_[i + 1]});
    }
    return {true, numbers_[0], 0};
  }

  Trace trace(Point s, Point t) override {
    return {.answer = distance(s, t), .query_case = {}, .factor = factor_};
  }

 private:
  /// Leaves the numbers of an `ok` answer in numbers_.
  Status request(std::string_view verb, Point s, Point t) {
    solver_.send(fmt::format("{} {} {} {} {}\n", verb, s.x, s.y, t.x, t.y));
    const std::string& line = solver_.receive();
    if (line == "inside") return Status::kInside;
    if (line == "unreachable" && solver_.takes_any_domain()) return Status::kUnreachable;
    if (parse_numbers(line, numbers_)) return Status::kOk;
    solver_.refuse_line(solver_.takes_any_domain() ? "numbers, `inside` or `unreachable`"
                                                   : "numbers or `inside`");
  }

  Conversation& solver_;
  double factor_;
  std::vector<double> numbers_;
};

class ExternalFinder : public PathFinder {
 public:
  ExternalFinder(Conversation& solver, const Domain& domain, const std::string& setup,
                 double factor)
      : solver_(solver), domain_(domain), factor_(factor) {
    constexpr std::string_view kReady = "ready";
    constexpr double kMostBytes = 0x1p63;
    Stopwatch watch;
    solver.send(setup);
    const std::string_view line = solver.receive();
    std::vector<double> size;
    if (!line.starts_with(kReady) || !parse_numbers(line.substr(kReady.size()), size) ||
        size.size() > 1 || (size.size() == 1 && !(size[0] >= 0 && size[0] < kMostBytes))) {
      solver.refuse_line("`ready` or `ready BYTES`");
    }
    if (size.empty()) return;
    report_.structures.push_back({"index", watch.lap(), static_cast<std::size_t>(size[0])});
  }

  const Domain& domain() const override { return domain_; }
  IndexReport report() const override { return report_; }
  std::unique_ptr<PathQuery> make_query() const override {
    return std::make_unique<ExternalQuery>(solver_, factor_);
  }

 private:
  Conversation& solver_;
  const Domain& domain_;
  double factor_;
  IndexReport report_;
};

/// The domain, as the second version of the protocol gives it or as the first does.
std::string domain_lines(const Domain& domain, bool is_second) {
  if (!is_second && !domain.is_convex()) {
    throw std::runtime_error(
        fmt::format("the solver speaks version 1 of the protocol, which has only disjoint convex "
                    "obstacles, and "
                    "this domain is not of that kind: {}. It needs version 2",
                    why_not_convex(domain)));
  }
  const char* kind = domain.is_convex() ? "convex" : domain.is_bounded() ? "enclosed" : "open";
  std::string text = is_second ? fmt::format("domain {}\nrings ", kind) : "obstacles ";
  text += fmt::format("{}\n", domain.obstacle_count());
  for (std::uint32_t i = 0; i < domain.obstacle_count(); ++i) {
    if (is_second) text += fmt::format("{} ", domain.component_of(domain.first_vertex(i)));
    for (const Point p : domain.obstacle(i)) text += fmt::format("{} {} ", p.x, p.y);
    text.back() = '\n';
  }
  return text;
}

/// Hears the solver's greeting, and gives the lines that start its build.
std::string setup_after_greeting(Conversation& solver, const Domain& domain, double epsilon,
                                 unsigned threads) {
  solver.greet();
  return fmt::format("epsilon {}\nthreads {}\n{}", epsilon, threads,
                     domain_lines(domain, solver.takes_any_domain()));
}

/// A base, so that these are made before the finder that uses them.
struct Connection {
  std::unique_ptr<SolverLink> link;
  Conversation conversation{*link};
};

class ConnectedFinder final : private Connection, public ExternalFinder {
 public:
  ConnectedFinder(std::unique_ptr<SolverLink> owned, const Domain& domain, double epsilon,
                  unsigned threads, double factor)
      : Connection{std::move(owned)},
        ExternalFinder(conversation, domain,
                       setup_after_greeting(conversation, domain, epsilon, threads), factor) {}
};

}  // namespace

std::unique_ptr<PathFinder> connect_solver(std::unique_ptr<SolverLink> link, const Domain& domain,
                                           double epsilon, unsigned threads, double factor) {
  return std::make_unique<ConnectedFinder>(std::move(link), domain, epsilon, threads, factor);
}

Observations time_solver(SolverLink& link, const Domain& domain, double epsilon, unsigned threads,
                         std::span<const Query> queries) {
  Conversation conversation(link);
  const std::string setup = setup_after_greeting(conversation, domain, epsilon, threads);
  Observations seen = time_method({.build =
                                       [&] {
                                         return std::make_unique<ExternalFinder>(
                                             conversation, domain, setup, 1 + epsilon);
                                       },
                                   .peak_rss_bytes = [&] { return link.peak_rss_bytes(); },
                                   .traced = false},
                                  queries);
  for (Reply& reply : seen.replies) {
    reply.trace.answer = reply.distance;
    reply.trace.factor = 1 + epsilon;
  }
  return seen;
}

}  // namespace pocketpath
