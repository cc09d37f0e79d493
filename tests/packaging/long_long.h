/* Included before all else, this makes glibc's int64_t a long long, as it is on macOS. size_t and
   the words of GMP and FLINT stay long. */
#include <bits/types.h>
#define __int64_t long long
#define __uint64_t unsigned long long
#define __int_least64_t long long
#define __uint_least64_t unsigned long long

#include <stdint.h>
#undef INT64_C
#undef UINT64_C
#undef __INT64_C
#undef __UINT64_C
#define INT64_C(digits) digits##LL
#define UINT64_C(digits) digits##ULL
#define __INT64_C INT64_C
#define __UINT64_C UINT64_C

static_assert(__is_same(int64_t, long long) && __is_same(uint64_t, unsigned long long));
