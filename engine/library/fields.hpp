// The fields of a plain struct, so that code which visits them all cannot miss a new one.
#pragma once

#include <cstddef>
#include <tuple>
#include <utility>

namespace optface::v1 {

struct AnyField {
  template <class T>
  operator T() const;
};

// The most initialisers that T takes, tried from the top since a field may have no default.
template <class T, std::size_t... I>
constexpr std::size_t field_count(std::index_sequence<I...> /*tried*/) {
  if constexpr (requires { T{(void(I), AnyField())...}; }) {
    return sizeof...(I);
  } else {
    return field_count<T>(std::make_index_sequence<sizeof...(I) - 1>());
  }
}

// A tuple of references. A struct with more fields than are provided for does not compile.
template <class T>
auto fields_of(T& object) {
  constexpr std::size_t kCount =
      field_count<std::remove_const_t<T>>(std::make_index_sequence<24>());
#define OPTFACE_FIELDS(count, ...)   \
  if constexpr (kCount == (count)) { \
    auto& [__VA_ARGS__] = object;    \
    return std::tie(__VA_ARGS__);    \
  }
  OPTFACE_FIELDS(1, a)
  OPTFACE_FIELDS(2, a, b)
  OPTFACE_FIELDS(3, a, b, c)
  OPTFACE_FIELDS(4, a, b, c, d)
  OPTFACE_FIELDS(5, a, b, c, d, e)
  OPTFACE_FIELDS(6, a, b, c, d, e, f)
  OPTFACE_FIELDS(7, a, b, c, d, e, f, g)
  OPTFACE_FIELDS(8, a, b, c, d, e, f, g, h)
  OPTFACE_FIELDS(9, a, b, c, d, e, f, g, h, i)
  OPTFACE_FIELDS(10, a, b, c, d, e, f, g, h, i, j)
  OPTFACE_FIELDS(11, a, b, c, d, e, f, g, h, i, j, k)
  OPTFACE_FIELDS(12, a, b, c, d, e, f, g, h, i, j, k, l)
  OPTFACE_FIELDS(13, a, b, c, d, e, f, g, h, i, j, k, l, m)
  OPTFACE_FIELDS(14, a, b, c, d, e, f, g, h, i, j, k, l, m, n)
  OPTFACE_FIELDS(15, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o)
  OPTFACE_FIELDS(16, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p)
  OPTFACE_FIELDS(17, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q)
  OPTFACE_FIELDS(18, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r)
  OPTFACE_FIELDS(19, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s)
  OPTFACE_FIELDS(20, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t)
  OPTFACE_FIELDS(21, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t, u)
  OPTFACE_FIELDS(22, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t, u, v)
  OPTFACE_FIELDS(23, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t, u, v, w)
  OPTFACE_FIELDS(24, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t, u, v, w, x)
#undef OPTFACE_FIELDS
}

}  // namespace optface::v1
