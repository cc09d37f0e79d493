// A user's program, written against release 5dab1d8. It uses all of <optface/optface.hpp>, and
// checks only what the manual promises. Every later release must compile and pass it unedited.
//
// Usage: program STORED SCRATCH, where STORED is this folder and SCRATCH takes the files written.
#include <algorithm>
#include <fstream>
#include <iostream>
#include <optface/optface.hpp>
#include <set>
#include <sstream>
#include <thread>
#include <utility>

namespace {

namespace fs = std::filesystem;
using optface::Detail;
using optface::Kind;
using optface::kInfinity;
using optface::Method;
using optface::Model;
using optface::Number;
using optface::Polyhedron;
using optface::Representation;
using optface::Status;
using optface::StopReason;
using optface::Vector;
using Indices = std::vector<std::size_t>;
using Points = std::multiset<Vector>;

int failures = 0;

void check(bool holds, int line) {
  if (holds) return;
  ++failures;
  std::cerr << "program.cpp:" << line << ": the check fails\n";
}

template <class Error, class Call>
std::optional<Error> thrown(const Call& call) {
  try {
    call();
  } catch (const Error& error) {
    return error;
  }
  return std::nullopt;
}

#define CHECK(...) check(static_cast<bool>(__VA_ARGS__), __LINE__)
#define THROWS(Error, ...) CHECK(thrown<Error>([&] { static_cast<void>(__VA_ARGS__); }))

Points all(const optface::Vectors& vectors) { return {vectors.begin(), vectors.end()}; }

bool has(const std::string& text, const char* part) { return text.find(part) != std::string::npos; }

// Only the direction of a converted ray or facet is promised.
Vector scaled(Vector numbers) {
  mpq_class size = 0;
  for (const mpq_class& x : numbers) size = std::max<mpq_class>(size, abs(x));
  for (mpq_class& x : numbers) x /= size;
  return numbers;
}

void numbers() {
  const mpq_class tenth(1, 10);
  CHECK(std::ranges::count(optface::version(), '.') >= 2);
  for (const Number& number :
       {Number(0.1F), Number(0.1), Number(0.1L), Number("1/10"), Number(std::string("1e-1")),
        Number(std::string_view("0.1")), Number(tenth), Number(tenth * tenth * 10)}) {
    CHECK(number.is_finite() && number.sign() == 1 && number.value() == tenth);
  }
  CHECK(Number(-3).value() == -3 && Number(3U).value() == 3 && Number(0L).sign() == 0);
  CHECK(Number(mpz_class(7)).value() == 7);
  CHECK(!Number(kInfinity).is_finite() && Number(kInfinity).sign() == 1);
  CHECK(!Number("-inf").is_finite() && Number("-inf").sign() == -1);
  THROWS(std::invalid_argument, Number(kInfinity).value());
  THROWS(std::invalid_argument, Number(std::numeric_limits<double>::quiet_NaN()));
  THROWS(std::invalid_argument, Number("ten"));
  static_assert(!std::is_constructible_v<Number, char>);
}

// The optima are the segment from (3, 0) to (1, 2/3).
Model tie() {
  Model model;
  const std::size_t x = model.add_variable("x");
  const std::size_t y = model.add_variable("y", 0, "2/3");
  const optface::Term term{.variable = y, .coefficient = 0.3};
  CHECK(x == 0 && y == 1 && term.variable == 1 && term.coefficient.sign() == 1);
  CHECK(model.add_constraint("budget", {{x, 0.05}, term, {x, 0.05}}, -kInfinity, 0.3) == 0);
  model.maximize({{x, 1}, {y, 3}});
  return model;
}

void models() {
  Model model = tie();
  THROWS(std::invalid_argument, model.add_variable("x"));
  THROWS(std::out_of_range, model.add_constraint("other", {{2, 1}}, 0, 1));
  THROWS(std::out_of_range, model.variable("z"));
  CHECK(model.variable_count() == 2 && model.constraint_count() == 1);
  CHECK(model.variable_name(1) == "y" && model.constraint_name(0) == "budget");
  CHECK(model.variable("y") == 1 && model.constraint("budget") == 0);

  Model copy(model);
  copy.set_constraint_bounds(0, 0.1, 0.6);
  CHECK(optface::solve(copy).objective() == 6 && optface::solve(model).objective() == 3);
  copy.minimize({{0, 1}, {1, 3}}, "1/2");
  CHECK(optface::solve(copy).objective() == mpq_class(3, 2));
  copy.set_variable_bounds(0, 7, kInfinity);
  CHECK(optface::solve(copy).status() == Status::infeasible);
  THROWS(std::logic_error, optface::solve(copy).objective());
  copy = model;
  Model moved(std::move(copy));
  moved.maximize({{moved.add_variable("z", 1), 1}}, 2);
  model = std::move(moved);
  CHECK(optface::solve(model).status() == Status::unbounded);
  CHECK(optface::solve(Model()).objective() == 0);
}

void reading(const fs::path& inputs) {
  const fs::path file = inputs / "integer.mps";
  THROWS(optface::FileError, Model::read(file));
  CHECK(optface::solve(Model::read(file, {.relax = true})).primal().rays().empty());
  const optface::ReadOptions options{.relax = true, .infinity = 1000, .on_note = {}};
  CHECK(optface::solve(Model::read(file, options)).primal().rays().size() == 1);

  std::string notes;
  const optface::ReadOptions noting{false, std::nullopt,
                                    [&](const std::string& note) { notes += note; }};
  CHECK(Model::parse("Minimize\n x\nSubject To\n c: x <= 1\nBounds\n x <= -2\nEnd\n", noting)
            .variable_count() == 1);
  CHECK(has(notes, ": warning: "));

  const auto missing = thrown<optface::FileError>([&] { Model::read(inputs / "missing.lp"); });
  CHECK(missing && missing->code() == std::errc::no_such_file_or_directory);
  CHECK(missing && has(missing->what(), "missing.lp"));
  const auto bad = thrown<optface::FileError>([] { Model::parse("Minimize\n x\n"); });
  CHECK(bad && !bad->code());
  const optface::FileError own("text", std::make_error_code(std::errc::io_error));
  CHECK(own.code() == std::errc::io_error && !optface::FileError("text").code());
  static_assert(std::is_base_of_v<std::runtime_error, optface::FileError>);
  static_assert(std::is_base_of_v<std::runtime_error, optface::Stopped>);
}

void segment(Method method) {
  const optface::SolveOptions options{.primal = Detail::generators,
                                      .dual = Detail::summary,
                                      .ranges = true,
                                      .method = method,
                                      .exact_start = method == Method::bas,
                                      .certificate = {},
                                      .limits = {.threads = method == Method::dd ? 0U : 2U},
                                      .plot = true,
                                      .axes = {{"x", "y"}}};
  const optface::Solution solution = optface::solve(tie(), options);
  CHECK(solution.status() == Status::optimal && solution.objective() == 3);
  const optface::OptimalSet set = solution.primal();
  CHECK(set.detail() == Detail::generators && set.complete() && set.dimension() == 1);
  CHECK(set.coordinate_count() == 2 && set.name(1) == "y" && set.varying() == Indices{0, 1});
  const Points ends{{3, 0}, {1, mpq_class(2, 3)}};
  CHECK(all(set.vertices()) == ends && ends.contains(set.base()));
  CHECK(set.rays().empty() && set.lines().empty());
  const Vector inside = set.interior();
  CHECK(inside[0] > 1 && inside[0] < 3 && inside[0] + 3 * inside[1] == 3);
  const optface::Range range = set.range(0);
  CHECK(set.has_range(0) && range.lower == mpq_class(1) && range.upper == mpq_class(3));

  const optface::Vectors vertices = set.vertices();
  optface::Vectors::iterator at = vertices.begin();
  CHECK(vertices.size() == 2 && at != vertices.end() && *at == vertices[0] && at->size() == 2);
  CHECK(*++at == vertices[1]);
  at++;
  CHECK(at == vertices.end());
  THROWS(std::out_of_range, vertices[2]);
  using Traits = std::iterator_traits<optface::Vectors::iterator>;
  static_assert(std::is_base_of_v<std::input_iterator_tag, Traits::iterator_category>);
  static_assert(std::is_same_v<Traits::value_type, std::vector<mpq_class>>);
  static_assert(std::is_same_v<Traits::pointer, const Vector*>);
  static_assert(std::is_same_v<Traits::reference, const Vector&>);
  static_assert(std::is_signed_v<Traits::difference_type>);

  const optface::OptimalSet dual = solution.dual();
  CHECK(dual.detail() == Detail::summary && dual.name(0) == "budget" && dual.base() == Vector{10});
  THROWS(std::logic_error, dual.vertices());

  std::ostringstream text, json, fewer, svg;
  solution.write_text(text);
  solution.write_text(text, 1);
  solution.write_json(json);
  solution.write_json(fewer, 1);
  solution.write_svg(svg);
  CHECK(has(text.str(), "2/3") && has(json.str(), "\"optface-solve\"") && has(svg.str(), "<svg"));
  CHECK(fewer.str().size() < json.str().size());
}

void products() {
  Model model;  // a cube of dimension 70, times a ray, times a line
  for (int j = 0; j < 70; ++j) model.add_variable(std::to_string(j), 0, 1);
  const std::size_t ray = model.add_variable("ray");
  const std::size_t line = model.add_variable("line", -kInfinity, kInfinity);
  const optface::OptimalSet set = optface::solve(model, {.ranges = true}).primal();
  const mpz_class count = mpz_class(1) << 70;
  CHECK(set.dimension() == 72 && set.vertices().size() == count && set.blocks().size() == 71);
  CHECK(set.vertices()[count - 1].size() == 72 && set.vertices()[count - 1] != set.vertices()[0]);
  CHECK(set.rays().size() == 1 && set.rays()[0][ray] == 1);
  CHECK(set.lines().size() == 1 && set.lines()[0][line] == 1);
  CHECK(set.range(ray).lower == mpq_class(0) && !set.range(ray).upper && !set.range(line).lower);
  for (const optface::Block& block : set.blocks()) {
    const bool open = block.varying == Indices{ray};
    CHECK(block.complete && block.dimension == 1 && block.varying.size() == 1);
    CHECK(block.offsets.size() == (open ? 1 : 2) && block.rays.size() == (open ? 1 : 0));
  }

  const optface::Solution plain = optface::solve(tie());
  std::ostringstream svg;
  CHECK(!plain.primal().has_range(0));
  THROWS(std::logic_error, plain.primal().range(0));
  THROWS(std::logic_error, plain.dual());
  THROWS(std::logic_error, plain.write_svg(svg));
  const optface::SolveOptions by_place{
      Detail::nothing, Detail::generators, false, Method::automatic, true, {}, {}, false, {}};
  const optface::Solution prices = optface::solve(tie(), by_place);
  CHECK(all(prices.dual().vertices()) == Points{Vector{10}});
  THROWS(std::logic_error, prices.primal());
}

void pyramid(const fs::path& inputs, Method method) {
  const Polyhedron given = Polyhedron::read(inputs / "pyramid.ine", {});
  CHECK(given.representation() == Representation::inequalities && given.coordinate_count() == 3);
  CHECK(given.row_count() == 5 && given.row(0).kind == Kind::inequality);
  Polyhedron corners(Representation::generators, 3);
  const optface::EnumerateOptions options{.incidence = true,
                                          .adjacency = true,
                                          .input_incidence = true,
                                          .input_adjacency = true,
                                          .method = method,
                                          .certificate = {},
                                          .limits = {}};
  const optface::Enumeration found = optface::enumerate(
      given, [&](const optface::Row& row) { corners.add(row); }, options);
  CHECK(found.vertices == 5 && found.rays + found.lines + found.facets + found.equations == 0);
  const Vector apex{0, 0, mpq_class(1, 2)};
  const optface::Enumeration::Lists& incidence = found.incidence;
  Points points;
  for (std::size_t i = 0; i < corners.row_count(); ++i) {
    const optface::Row row = corners.row(i);
    points.insert(row.numbers);
    CHECK(row.kind == Kind::vertex);
    CHECK(found.adjacency.at(i).size() == (row.numbers == apex ? 4U : 3U));
    CHECK(incidence.at(i).size() == found.adjacency.at(i).size());
    CHECK((std::ranges::count(incidence.at(i), 0U) == 0) == (row.numbers == apex));
    CHECK((std::ranges::count(found.input_incidence.at(0), i) == 0) == (row.numbers == apex));
  }
  CHECK(points == Points{{1, 1, 0}, {1, -1, 0}, {-1, 1, 0}, {-1, -1, 0}, apex});
  CHECK(found.input_adjacency.at(0).size() == 4 && found.input_adjacency.at(1).size() == 3);

  Points facets, rows;
  for (std::size_t i = 0; i < 5; ++i) rows.insert(scaled(given.row(i).numbers));
  const auto keep = [&](const optface::Row& row) { facets.insert(scaled(row.numbers)); };
  CHECK(optface::enumerate(corners, keep).facets == 5 && facets == rows);
}

void polyhedra() {
  Polyhedron half(Representation::inequalities, 3);  // x >= 1/2 and z = 2
  half.add(Kind::inequality, {-0.5, 1, "0", 0});
  half.add(optface::Row{.kind = Kind::equation, .numbers = {-2, 0, 0, 1}});
  THROWS(std::invalid_argument, half.add(Kind::inequality, {1, 2}));
  THROWS(std::out_of_range, half.row(2));
  std::vector<Kind> kinds;
  const optface::EnumerateOptions by_place{true, false, false, false, Method::automatic, {}, {}};
  const optface::Enumeration found = optface::enumerate(
      half, [&](const optface::Row& row) { kinds.push_back(row.kind); }, by_place);
  CHECK(kinds == std::vector<Kind>{Kind::line, Kind::vertex, Kind::ray});
  CHECK(found.vertices == 1 && found.rays == 1 && found.lines == 1 && found.incidence.size() == 2);
  THROWS(std::domain_error,
         optface::enumerate(half, [](const optface::Row&) { throw std::domain_error("own"); }));

  Polyhedron copy(half);
  copy.add(Kind::inequality, {0, -1, 0, 0});
  CHECK(optface::enumerate(copy).vertices == 0 && half.row_count() == 2);
  copy = half;
  Polyhedron moved(std::move(copy));
  CHECK(moved.row_count() == 2);
  moved = Polyhedron::parse("V-representation\nbegin\n2 3 integer\n1 0 0\n1 1 1\nend\n");
  const optface::Enumeration sides = optface::enumerate(moved);
  CHECK(sides.facets == 2 && sides.equations == 1);
}

void certificates(const fs::path& stored, const fs::path& scratch) {
  const fs::path proof = scratch / "proof.cert.gz", answer = scratch / "answer.json";
  {
    std::ofstream out(answer);
    optface::solve(tie(), {.certificate = proof}).write_json(out);
  }
  const optface::Verdict good = optface::verify(tie(), proof, {.answer = answer});
  CHECK(good.accepted && good.complete && !good.text.empty());
  Model other = tie();
  other.set_constraint_bounds(0, 0, 1);
  const optface::Verdict bad = optface::verify(other, proof);
  CHECK(!bad.accepted && !bad.complete && !bad.text.empty());

  const fs::path file = stored / "inputs/pyramid.ine";
  optface::enumerate(Polyhedron::read(file), {}, {.certificate = proof});
  CHECK(optface::verify(Polyhedron::read(file), proof).complete);
  CHECK(optface::verify(file, stored / "outputs/pyramid.cert").complete);
  const optface::VerifyOptions options{.answer = stored / "outputs/relaxed.json",
                                       .limits = {.megabytes = 1000},
                                       .reading = {.relax = true, .infinity = 1000}};
  CHECK(optface::verify(stored / "inputs/integer.mps", stored / "outputs/relaxed.cert", options)
            .complete);
  const optface::Verdict partial =
      optface::verify(stored / "inputs/hopeless.ine", stored / "outputs/stopped-rows.cert.gz");
  CHECK(partial.accepted && !partial.complete);
}

// The inputs are half of a cube of dimension 40, which has over 2^39 vertices and is no product.
void stops(const fs::path& inputs) {
  const Model model = Model::read(inputs / "hopeless.lp");
  const auto late =
      thrown<optface::Stopped>([&] { optface::solve(model, {.limits = {.seconds = 0.2}}); });
  CHECK(late && late->reason() == StopReason::time_limit && late->partial() != nullptr);
  if (late && late->partial() != nullptr) {
    const optface::Solution& partial = *late->partial();
    CHECK(partial.status() == Status::unknown || !partial.primal().complete());
  }

  const Polyhedron half = Polyhedron::read(inputs / "hopeless.ine");
  std::atomic<bool> enough = false;
  const optface::Limits limits{.seconds = 60, .megabytes = {}, .threads = 1, .cancel = &enough};
  const auto cancelled = thrown<optface::Stopped>([&] {
    optface::enumerate(half, [&](const optface::Row&) { enough = true; }, {.limits = limits});
  });
  CHECK(cancelled && cancelled->reason() == StopReason::cancelled && !cancelled->partial());
  const optface::Limits by_place{60, 1, 1, nullptr};
  const auto full = thrown<optface::Stopped>(
      [&] { optface::enumerate(half, {}, {.method = Method::dd, .limits = by_place}); });
  CHECK(full && full->reason() == StopReason::memory_limit);
  static_assert(StopReason::certificate_too_large != StopReason::memory_limit);
}

void threads() {
  const Model model = tie();
  std::optional<optface::Solution> theirs;
  std::thread other([&] { theirs = optface::solve(model); });
  const optface::Solution ours = optface::solve(model);
  other.join();
  CHECK(all(theirs->primal().vertices()) == all(ours.primal().vertices()));
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 3) return 2;
  try {
    const fs::path stored = argv[1], scratch = argv[2], inputs = stored / "inputs";
    fs::create_directories(scratch);
    numbers();
    models();
    reading(inputs);
    for (const Method method : {Method::automatic, Method::bas, Method::dd}) {
      segment(method);
      pyramid(inputs, method);
    }
    products();
    polyhedra();
    certificates(stored, scratch);
    stops(inputs);
    threads();
  } catch (const std::exception& error) {
    std::cerr << "unexpected exception: " << error.what() << '\n';
    return 1;
  }
  return failures == 0 ? 0 : 1;
}
