// The input of Normaliz, as far as it is about a rational polyhedron or cone: "amb_space d", then
// items in any order, each a type and its data. A homogeneous input is a cone in d coordinates.
#include <optional>
#include <vector>

#include "optface/io/read/constraint_text.hpp"
#include "optface/io/read/formats.hpp"
#include "optface/io/read/limits.hpp"
#include "optface/io/read/normaliz_lexer.hpp"
#include "optface/io/read/polyhedron_builder.hpp"
#include "optface/io/read/words.hpp"

namespace optface {
namespace {

struct NormalizMatrix {
  // What a row of the file lacks, or has at its end, of a Description's first number.
  enum First { zero, last, one };

  std::string_view type;
  Representation representation;
  First first;
  bool linear = false;
};

constexpr NormalizMatrix kNormalizMatrices[] = {
    {"inequalities", Representation::inequalities, NormalizMatrix::zero},
    {"equations", Representation::inequalities, NormalizMatrix::zero, true},
    {"inhom_inequalities", Representation::inequalities, NormalizMatrix::last},
    {"inhom_equations", Representation::inequalities, NormalizMatrix::last, true},
    {"cone", Representation::generators, NormalizMatrix::zero},
    {"integral_closure", Representation::generators, NormalizMatrix::zero},
    {"subspace", Representation::generators, NormalizMatrix::zero, true},
    {"vertices", Representation::generators, NormalizMatrix::last},
    {"polytope", Representation::generators, NormalizMatrix::one},
};

// Null if the type is not one that is refused.
const char* normaliz_refusal(std::string_view type) {
  if (is_any_of(type, {"lattice",
                       "cone_and_lattice",
                       "normalization",
                       "saturation",
                       "offset",
                       "rational_lattice",
                       "rational_offset",
                       "congruences",
                       "inhom_congruences",
                       "lattice_ideal",
                       "toric_ideal",
                       "normal_toric_ideal",
                       "monoid",
                       "rees_algebra",
                       "generated_lattice",
                       "hilbert_basis_rec_cone",
                       "strict_inequalities",
                       "strict_signs",
                       "excluded_faces",
                       "inhom_excluded_faces",
                       "open_facets",
                       "polynomial_equations",
                       "polynomial_inequalities"})) {
    return "is about a lattice or its points; optface reads rational polyhedra and cones";
  }
  if (is_any_of(type, {"number_field", "scale"})) {
    return "is about a number field; optface reads rational polyhedra and cones";
  }
  if (is_any_of(type, {"extreme_rays", "support_hyperplanes", "maximal_subspace"})) {
    return "is precomputed data; give either 'cone' and 'subspace', or 'inequalities' and "
           "'equations'";
  }
  return nullptr;
}

class NormalizReader {
 public:
  explicit NormalizReader(Source& source) : source_(source), lexer_(source) {}

  Description read() {
    read_space();
    for (item_ = lexer_.take_token(); !item_.empty(); item_ = lexer_.take_token()) read_item();
    item_ = source_.end();
    Description polyhedron = finish();
    if (projection_ && !projection_->empty() && projection_->back() == polyhedron.dimension) {
      projection_->pop_back();  // the last coordinate of a polytope's cone
    }
    polyhedron.projection = std::move(projection_);
    return polyhedron;
  }

 private:
  using Vector = NormalizLexer::Vector;

  Description finish() {
    if (!builder_ && !has_inequalities_) {
      source_.fail(item_, "the file has no generators and no constraints; is it truncated?");
    }
    if (!builder_) builder_.emplace(source_, Representation::inequalities, dimension(), item_);
    if (builder_->so_far().representation == Representation::generators) {
      return dehomogenization_.empty() ? std::move(*builder_).finish() : cut_generators();
    }
    if (!has_inequalities_) {
      source_.note(space_,
                   "there are no inequalities, so all coordinates are nonnegative, as in "
                   "Normaliz; add 'inequalities 0' to leave them free");
      add_signs(Vector(dimension(), 1));
    }
    if (!dehomogenization_.empty()) {
      dehomogenization_.insert(dehomogenization_.begin(), -1);
      add(Representation::inequalities, dehomogenization_, true);
    }
    return std::move(*builder_).finish();
  }

  void read_space() {
    space_ = lexer_.take_token();
    if (!is_keyword(space_, "amb_space")) {
      source_.fail(space_, "expected 'amb_space' first, found {}; comments are /* like this */",
                   shown(space_));
    }
    if (!lexer_.accept("auto"))
      set_dimension(read_count(source_, lexer_.take_token(), "a dimension"));
  }

  void set_dimension(std::size_t dimension) {
    if (dimension == 0) source_.fail(space_, "the ambient space needs at least one coordinate");
    source_.check_limit(space_, dimension, limits::kDimension, "dimensions");
    dimension_ = dimension;
  }

  std::size_t dimension() const {
    if (dimension_) return *dimension_;
    source_.fail(item_, "after 'amb_space auto', a vector or matrix in brackets must come first");
  }

  Vector read_vector() {
    Vector vector = lexer_.read_vector(dimension_);
    set_dimension(vector.size());
    return vector;
  }

  void read_item() {
    for (const NormalizMatrix& matrix : kNormalizMatrices) {
      if (is_keyword(item_, matrix.type)) return read_matrix(matrix);
    }
    if (const char* cause = normaliz_refusal(item_)) {
      source_.fail(item_, "the input type {} {}", shown(item_), cause);
    }
    if (is_any_of(item_, {"constraints", "hom_constraints"})) return read_constraints();
    if (is_keyword(item_, "nonnegative")) return add_signs(Vector(dimension(), 1));
    if (is_keyword(item_, "signs")) return add_signs(read_vector());
    if (is_keyword(item_, "dehomogenization")) {
      if (!dehomogenization_.empty()) source_.fail(item_, "a second 'dehomogenization'");
      dehomogenization_ = read_vector();
      return;
    }
    if (is_keyword(item_, "projection_coordinates")) return read_projection();
    read_accessory();
  }

  void read_projection() {
    if (source_.options().purpose != Purpose::project) {
      source_.fail(item_, "{} asks for another polyhedron, which `optface project` finds",
                   shown(item_));
    }
    const Vector marks = read_vector();
    projection_.emplace();
    for (std::size_t j = 0; j < marks.size(); ++j) {
      if (sgn(marks[j]) != 0) projection_->push_back(j);
    }
  }

  // What leaves the polyhedron as it is.
  void read_accessory() {
    if (is_any_of(item_, {"grading", "total_degree"})) {
      if (is_keyword(item_, "grading")) read_vector();
      source_.note(item_, "{} is ignored; a cone is not cut at degree 1", shown(item_));
    } else if (is_keyword(item_, "convert_equations")) {  // each into two inequalities
      has_inequalities_ = true;
    } else if (is_keyword(item_, "polynomial")) {
      lexer_.take_statement();
    } else if (is_any_of(item_, {"expansion_degree", "nr_coeff_quasipol", "face_codim_bound",
                                 "autom_codim_bound_vectors", "block_size_hollow_tri",
                                 "decimal_digits"})) {
      mpq_class ignored;
      lexer_.read_number(ignored);
    } else if (item_.front() >= 'A' && item_.front() <= 'Z') {
      note_goal();
    } else if (is_letter(item_.front())) {
      source_.fail(item_, "unknown input type {}", shown(item_));
    } else {
      source_.fail(item_,
                   "expected an input type, found {}; has the matrix above more numbers than its "
                   "type and its count say?",
                   shown(item_));
    }
  }

  void note_goal() {
    if (is_any_of(item_,
                  {"extremerays", "supporthyperplanes", "verticesofpolyhedron", "projectcone"}))
      return;
    if (is_any_of(item_, {"volume", "euclideanvolume"})) {
      if (source_.options().purpose == Purpose::volume) return;
      return source_.note(item_, "the goal {} is left to `optface volume`", shown(item_));
    }
    source_.note(item_, "the goal or option {} is for Normaliz alone, and is ignored",
                 shown(item_));
  }

  void add(Representation representation, const Vector& row, bool linear) {
    if (!builder_) {
      builder_.emplace(source_, representation, row.size() - 1, item_);
      first_item_ = item_;
    }
    if (builder_->so_far().representation != representation) {
      source_.fail(item_,
                   "{} and {} ask for an intersection of generators and constraints; convert the "
                   "generators first, in a file of their own",
                   shown(first_item_), shown(item_));
    }
    if (builder_->so_far().dimension + 1 != row.size()) {
      source_.fail(item_, "{} cannot be combined with {}", shown(item_), shown(first_item_));
    }
    has_inequalities_ |= representation == Representation::inequalities && !linear;
    builder_->add(row, linear, item_);
  }

  // A polytope's points have one coordinate less than the space of its cone.
  void read_matrix(const NormalizMatrix& matrix) {
    const std::size_t more = matrix.first == NormalizMatrix::last ? 1 : 0;
    const std::size_t less = matrix.first == NormalizMatrix::one ? 1 : 0;
    has_inequalities_ |= matrix.representation == Representation::inequalities && !matrix.linear;
    Vector row;
    lexer_.read_matrix(dimension_ ? std::optional(*dimension_ + more - less) : std::nullopt,
                       [&](const Vector& given) {
                         set_dimension(std::max(given.size() + less, more) - more);
                         row.resize(given.size() + 1 - more);
                         row[0] = more == 1 ? given.back() : mpq_class(less);
                         std::copy_n(given.begin(), row.size() - 1, row.begin() + 1);
                         if (matrix.type == "vertices" && sgn(row[0]) <= 0) {
                           source_.fail(item_,
                                        "a row of 'vertices' ends with its denominator, "
                                        "which must be positive");
                         }
                         add(matrix.representation, row, matrix.linear);
                       });
  }

  void add_signs(const Vector& signs) {
    Vector row(signs.size() + 1);
    for (std::size_t j = 0; j < signs.size(); ++j) {
      if (sgn(signs[j]) == 0) continue;
      if (abs(signs[j]) != 1) source_.fail(item_, "a sign is 1, 0 or -1");
      row[j + 1] = signs[j];
      add(Representation::inequalities, row, false);
      row[j + 1] = 0;
    }
  }

  // In homogeneous constraints, the constant is the coefficient of the last coordinate.
  void read_constraints() {
    const bool is_homogeneous = is_keyword(item_, "hom_constraints");
    std::size_t count = read_count(source_, lexer_.take_token(), "the number of constraints");
    const bool is_symbolic = lexer_.accept("symbolic");
    Vector row;
    for (; count > 0; --count) {
      row.resize(dimension() + (is_homogeneous ? 0 : 1));
      const bool is_equation = is_symbolic ? read_constraint(source_, lexer_.take_statement(), row)
                                           : read_tabular_constraint(row);
      if (is_homogeneous) {
        row.emplace_back();
        row.back().swap(row.front());
      }
      add(Representation::inequalities, row, is_equation);
    }
  }

  bool read_tabular_constraint(Vector& row) {
    for (std::size_t j = 1; j < row.size(); ++j) lexer_.read_number(row[j]);
    const int sign = read_relation(source_, lexer_.take_token());
    lexer_.read_number(row[0]);
    row[0] = -row[0];
    for (mpq_class& x : row) x *= sign < 0 ? -1 : 1;
    return sign == 0;
  }

  // The cone's points at which the dehomogenization is 1.
  Description cut_generators() {
    const Description& cone = builder_->so_far();
    PolyhedronBuilder cut(source_, Representation::generators, dimension(), item_);
    bool has_point = false;
    for (std::size_t i = 0; i < cone.rows.size(); ++i) {
      Vector row = cone.rows[i].numbers;
      if (sgn(row[0]) != 0) {
        source_.fail(first_item_, "'dehomogenization' goes with a cone, not with points");
      }
      for (std::size_t j = 1; j < row.size(); ++j) row[0] += dehomogenization_[j - 1] * row[j];
      if (cone.rows.is_linear(i) ? sgn(row[0]) != 0 : sgn(row[0]) < 0) {
        source_.fail(first_item_, "the dehomogenization is negative on generator {}", i + 1);
      }
      has_point |= sgn(row[0]) > 0;
      cut.add(row, cone.rows.is_linear(i), item_);
    }
    Description polyhedron = std::move(cut).finish();
    if (!has_point) polyhedron.rows = {};
    return polyhedron;
  }

  Source& source_;
  NormalizLexer lexer_;
  std::optional<std::size_t> dimension_;
  std::optional<PolyhedronBuilder> builder_;  // from the first row on
  bool has_inequalities_ = false;             // even an empty matrix of them
  Vector dehomogenization_;
  std::optional<std::vector<std::size_t>> projection_;
  // Keywords, for messages.
  std::string_view space_;
  std::string_view item_;
  std::string_view first_item_;  // that has a row
};

}  // namespace

Description parse_normaliz(Source& source) { return NormalizReader(source).read(); }

}  // namespace optface
