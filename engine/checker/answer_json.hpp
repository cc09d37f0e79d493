// Reads the values of a saved answer in JSON. What is malformed is Rejected.
#pragma once

#include <map>
#include <nlohmann/json.hpp>
#include <set>
#include <string>

#include "checker/proof.hpp"

namespace optface::checker {

using Json = nlohmann::json;
using Point = std::map<std::size_t, mpq_class>;  // the nonzero coordinates, numbered from 1

// Readers of JSON differ on which of two equal keys counts, so an answer may not have any.
void require_distinct_keys(const std::string& text);

template <class Check>
std::string with_json(const std::string& text, const Check& check) try {
  const Json answer = Json::parse(text);
  require_distinct_keys(text);
  return check(answer);
} catch (const Json::exception& fault) {
  reject("not an answer in JSON: {}", fault.what());
}

inline const Json::array_t& list_of(const Json& value) {
  return value.get_ref<const Json::array_t&>();
}
mpq_class number_of(const Json& value);
Sparse homogeneous(const Point& x, int weight);

void expect_value(const Json& object, const char* key, const Json& proved);
void expect_format(const Json& answer, const char* format);
// No such key and no snapping both stand for 0.
void expect_snapped(const Json& answer, std::optional<std::size_t> snapped);

// A line of the verdict for the other keys of an object, if it has any.
std::string unchecked_keys(const Json& object, const std::string& place,
                           const std::set<std::string>& checked);

// The coordinates of a set, numbered from 1.
class Places {
 public:
  template <class Named>
  explicit Places(const std::vector<Named>& coordinates) {
    for (std::size_t j = 0; j < coordinates.size(); ++j) places_[coordinates[j].name] = j + 1;
    width_ += coordinates.size();
  }

  const std::map<std::string, std::size_t>& by_name() const { return places_; }

  std::size_t place_of(const std::string& name) const {
    const auto found = places_.find(name);
    require(found != places_.end(), "the answer has a name that the model has not");
    return found->second;
  }

  Point point_of(const Json& vector) const {
    Point x;
    for (const auto& [name, text] : vector.get_ref<const Json::object_t&>()) {
      const std::size_t place = place_of(name);
      if (const mpq_class value = number_of(text); value != 0) x[place] = value;
    }
    return x;
  }

  Dense dense_of(const Json& vector, int weight) const {
    return to_dense(homogeneous(point_of(vector), weight), width_);
  }

 private:
  std::map<std::string, std::size_t> places_;
  std::size_t width_ = 1;
};

}  // namespace optface::checker
