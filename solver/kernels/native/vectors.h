// WebAssembly's vector instructions, as wasm2c names them, on vectors of LANES_BYTES bytes. Each gives every lane the bits
// that WebAssembly would.
#include <immintrin.h>

typedef f64 doubles __attribute__((vector_size(LANES_BYTES)));
typedef f32 singles __attribute__((vector_size(LANES_BYTES)));
typedef s64 longs __attribute__((vector_size(LANES_BYTES)));
typedef u64 words __attribute__((vector_size(LANES_BYTES)));
typedef s32 ints __attribute__((vector_size(LANES_BYTES)));
typedef u8 bytes __attribute__((vector_size(LANES_BYTES)));
typedef doubles v128 __attribute__((aligned(8)));

// REPEAT gives each 128 bits of a vector the same pattern, which is told where they start.
#if LANES_BYTES == 16
#define INTRINSIC(name) _mm_##name
#define REPEAT(pattern, ...) pattern(0, __VA_ARGS__)
#elif LANES_BYTES == 32
#define INTRINSIC(name) _mm256_##name
#define REPEAT(pattern, ...) pattern(0, __VA_ARGS__), pattern(16, __VA_ARGS__)
#else
#define INTRINSIC(name) _mm512_##name
#define REPEAT(pattern, ...) \
  pattern(0, __VA_ARGS__), pattern(16, __VA_ARGS__), pattern(32, __VA_ARGS__), pattern(48, __VA_ARGS__)
#endif

#define AS_GIVEN(start, ...) __VA_ARGS__
#define v128_const(...) ((v128)(bytes){REPEAT(AS_GIVEN, __VA_ARGS__)})
#define simde_wasm_i64x2_make(...) ((v128)(longs){REPEAT(AS_GIVEN, __VA_ARGS__)})

#define BINARY(name, type, result) \
  INLINE v128 simde_wasm_##name(v128 left, v128 right) { type a = (type)left, b = (type)right; return (v128)(result); }

#define UNARY(name, type, result) \
  INLINE v128 simde_wasm_##name(v128 given) { type a = (type)given; return (v128)(result); }

// Where either is NaN, x86 gives its second operand and WebAssembly its first.
#define ARITHMETIC(shape, type, suffix, bits) \
  BINARY(shape##_add, type, a + b) \
  BINARY(shape##_sub, type, a - b) \
  BINARY(shape##_mul, type, a * b) \
  BINARY(shape##_div, type, a / b) \
  BINARY(shape##_eq, type, a == b) \
  BINARY(shape##_lt, type, a < b) \
  BINARY(shape##_le, type, a <= b) \
  BINARY(shape##_gt, type, a > b) \
  BINARY(shape##_ge, type, a >= b) \
  BINARY(shape##_pmin, type, INTRINSIC(min_##suffix)(b, a)) \
  BINARY(shape##_pmax, type, INTRINSIC(max_##suffix)(b, a)) \
  UNARY(shape##_neg, type, -a) \
  UNARY(shape##_sqrt, type, INTRINSIC(sqrt_##suffix)(a)) \
  UNARY(shape##_abs, type, (bits)a & ~(bits)INTRINSIC(set1_##suffix)(-0.0))

ARITHMETIC(f64x2, doubles, pd, longs)
ARITHMETIC(f32x4, singles, ps, ints)
BINARY(v128_and, longs, a & b)
BINARY(v128_or, longs, a | b)
BINARY(i64x2_add, words, a + b)
UNARY(v128_not, longs, ~a)

#define simde_wasm_i64x2_shl(vector, bits) ((v128)((words)(vector) << (bits)))
#define simde_wasm_u64x2_shr(vector, bits) ((v128)((words)(vector) >> (bits)))

#define simde_wasm_f64x2_splat(value) ((v128)INTRINSIC(set1_pd)(value))
#define simde_wasm_f32x4_splat(value) ((v128)INTRINSIC(set1_ps)(value))

INLINE v128 simde_wasm_v128_bitselect(v128 whenSet, v128 whenClear, v128 mask) {
  return (v128)(((longs)whenSet & (longs)mask) | ((longs)whenClear & ~(longs)mask));
}

#if LANES_BYTES == 64
#define v128_i64x2_bitmask(mask) ((u32)_mm512_movepi64_mask((__m512i)(mask)))
#define v128_i32x4_bitmask(mask) ((u32)_mm512_movepi32_mask((__m512i)(mask)))
#else
#define v128_i64x2_bitmask(mask) ((u32)INTRINSIC(movemask_pd)(mask))
#define v128_i32x4_bitmask(mask) ((u32)INTRINSIC(movemask_ps)((singles)(mask)))
#endif

// The kernels ask this only of masks.
#define simde_wasm_v128_any_true(mask) (v128_i32x4_bitmask(mask) != 0)

#define BYTE(start, n) (start + n % 16 + n / 16 * LANES_BYTES)
#define FOUR(start, a, b, c, d) BYTE(start, a), BYTE(start, b), BYTE(start, c), BYTE(start, d)
#define SIXTEEN(start, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p) \
  FOUR(start, a, b, c, d), FOUR(start, e, f, g, h), FOUR(start, i, j, k, l), FOUR(start, m, n, o, p)
#define v128_i8x16_shuffle(a, b, ...) ((v128)__builtin_shufflevector((bytes)(a), (bytes)(b), REPEAT(SIXTEEN, __VA_ARGS__)))

#define WITH_LANE(type, vector, lane, value) ({ type changed = (type)(vector); changed[lane] = (value); (v128)changed; })

#define v128_f64x2_extract_lane(vector, lane) ((vector)[lane])
#define v128_f32x4_extract_lane(vector, lane) (((singles)(vector))[lane])
#define v128_i32x4_extract_lane(vector, lane) (((ints)(vector))[lane])
#define v128_f64x2_replace_lane(vector, lane, value) WITH_LANE(doubles, vector, lane, value)

#define v128_load_default32(memory, address) LOAD(v128, address)
#define v128_store_default32(memory, address, value) STORE(v128, address, value)

// Only the pair kernels use these.
#define v128_load64_zero(memory, address) ((v128){LOAD(f64, address)})
#define v128_load32_zero(memory, address) ((v128)(singles){LOAD(f32, address)})
#define v128_load64_lane1(memory, address, vector) WITH_LANE(doubles, vector, 1, LOAD(f64, address))
#define v128_load32_lane1(memory, address, vector) WITH_LANE(singles, vector, 1, LOAD(f32, address))
#define v128_store64_lane0(memory, address, vector) STORE(f64, address, (vector)[0])
#define v128_f64x2_promote_low_f32x4(vector) ((v128)_mm_cvtps_pd((singles)(vector)))
#define v128_f32x4_demote_f64x2_zero(vector) ((v128)_mm_cvtpd_ps(vector))

// The imports of assembly/wide.ts.
#define EACH_LANE(type) _Pragma("GCC unroll 16") for (u64 lane = 0; lane < LANES_BYTES / sizeof(type); lane++)

#define GATHER(type, vector, first, step) \
  ({ vector lanes = {}; EACH_LANE(type) lanes[lane] = LOAD(type, (first) + lane * (step)); (v128)lanes; })

#define SCATTER(type, vector, first, step, lanes) EACH_LANE(type) STORE(type, (first) + lane * (step), ((vector)(lanes))[lane])

#define w2c_wide_gatherDoubles(module, first, step) GATHER(f64, doubles, first, step)
#define w2c_wide_gatherSingles(module, first, step) GATHER(f32, singles, first, step)
#define w2c_wide_scatterDoubles(module, first, step, lanes) SCATTER(f64, doubles, first, step, lanes)
#define w2c_wide_scatterSingles(module, first, step, lanes) SCATTER(f32, singles, first, step, lanes)
#define w2c_wide_gatherAtOffsets(module, address, offsets) \
  ({ v128 lanes = {}; EACH_LANE(f64) lanes[lane] = LOAD(f64, (u32)((address) + ((words)(offsets))[lane])); lanes; })
#define w2c_wide_prefetchLine(module, address) __builtin_prefetch(&LOAD(u8, address), 0, 2)
