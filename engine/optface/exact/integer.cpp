#include "optface/exact/integer.hpp"

#include <ostream>

namespace optface {

mpz_class Integer::to_mpz() const {
  mpz_class result;
  fmpz_get_mpz(result.get_mpz_t(), raw());
  return result;
}

void Integer::set_big_limbs(std::span<const mp_limb_t> limbs, bool negative) {
  __mpz_struct* number = is_word() ? _fmpz_promote(raw()) : COEFF_TO_PTR(value_);
  const auto size = static_cast<int>(limbs.size());
  mp_limb_t* target = number->_mp_alloc >= size ? number->_mp_d : mpz_limbs_write(number, size);
  for (const mp_limb_t limb : limbs) *target++ = limb;
  number->_mp_size = negative ? -size : size;
}

std::string Integer::to_string() const {
  return is_word() ? std::to_string(word()) : to_mpz().get_str();
}

std::ostream& operator<<(std::ostream& out, const Integer& value) {
  return out << value.to_string();
}

}  // namespace optface
