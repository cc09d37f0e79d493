#include "optface/exact/integer.hpp"

#include <ostream>

namespace optface {

mpz_class Integer::to_mpz() const {
  mpz_class result;
  fmpz_get_mpz(result.get_mpz_t(), raw());
  return result;
}

std::string Integer::to_string() const {
  return is_word() ? std::to_string(word()) : to_mpz().get_str();
}

std::ostream& operator<<(std::ostream& out, const Integer& value) {
  return out << value.to_string();
}

}  // namespace optface
