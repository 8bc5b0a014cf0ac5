// Makes a module of kernels an addon, whose `instantiate(buffer)` gives what a WebAssembly instance would export.
#include <stdlib.h>
#ifdef __linux__
#include <sys/mman.h>
#endif

#include "node.h"

enum { MOST_ARGUMENTS = 16 };

/** An export, with every argument and its result as doubles. */
typedef struct {
  const char* name;
  size_t arity;
  f64 (*call)(w2c_kernels* instance, const f64* values);
} Kernel;

/** What a JavaScript function works on. */
typedef struct {
  w2c_kernels* instance;
  const Kernel* kernel;
} Target;

typedef struct {
  napi_env env;
  Target* target;
  napi_value given[MOST_ARGUMENTS];
} Call;

INLINE void readCall(Call* call, napi_env env, napi_callback_info info) {
  size_t count = MOST_ARGUMENTS;
  call->env = env;
  node.get_cb_info(env, info, &count, call->given, NULL, (void**)&call->target);
}

/** A boolean counts as 0 or 1, and so does nothing as 0. */
INLINE f64 numberIn(Call* call, int n) {
  f64 value;
  if (node.get_value_double(call->env, call->given[n], &value) == napi_ok) return value;
  bool isTrue = false;
  node.get_value_bool(call->env, call->given[n], &isTrue);
  return isTrue;
}

static f64* doublesIn(Call* call, int n, size_t* length) {
  void* doubles;
  node.get_typedarray_info(call->env, call->given[n], NULL, length, &doubles, NULL, NULL);
  return doubles;
}

static u8* memoryIn(Call* call) {
  void* memory;
  size_t bytes;
  node.get_arraybuffer_info(call->env, call->given[0], &memory, &bytes);
#ifdef MADV_HUGEPAGE
  // Blocks and the wall's tables lie all over the memory, and on small pages most of them would miss the TLB.
  madvise(memory, bytes, MADV_HUGEPAGE);
#endif
  return memory;
}

static napi_value callOnce(napi_env env, napi_callback_info info) {
  Call call;
  readCall(&call, env, info);
  const Kernel* kernel = call.target->kernel;
  f64 values[MOST_ARGUMENTS];
  for (size_t n = 0; n < kernel->arity; n++) values[n] = numberIn(&call, n);
  return number(env, kernel->call(call.target->instance, values));
}

/** See call-list.ts. */
static napi_value callEach(napi_env env, napi_callback_info info) {
  Call call;
  readCall(&call, env, info);
  const Kernel* kernel = call.target->kernel;
  size_t count;
  const f64* row = doublesIn(&call, 0, NULL);
  f64* results = doublesIn(&call, 1, &count);
  f64 given = numberIn(&call, 2), greatest = 0, values[MOST_ARGUMENTS];
  for (size_t each = 0; each < count; each++, row += kernel->arity) {
    for (size_t n = 0; n < kernel->arity; n++) values[n] = isnan(row[n]) ? given : row[n];
    results[each] = kernel->call(call.target->instance, values);
    greatest = FMAX(greatest, results[each]);
  }
  return number(env, greatest);
}

static napi_value exportFunction(napi_env env, napi_value exports, const char* name, napi_callback function, Target* target) {
  napi_value value;
  node.create_function(env, name, NAPI_AUTO_LENGTH, function, target, &value);
  node.set_named_property(env, exports, name, value);
  return value;
}

static void exportGlobal(napi_env env, napi_value exports, const char* name, u32 value) {
  napi_value global;
  node.create_object(env, &global);
  node.set_named_property(env, global, "value", number(env, value));
  node.set_named_property(env, exports, name, global);
}

// The build writes these.
extern const Kernel KERNELS[KERNEL_COUNT];
static void exportGlobals(napi_env env, napi_value exports, w2c_kernels* instance);

/** A memory may move when it grows. */
static napi_value attach(napi_env env, napi_callback_info info) {
  Call call;
  readCall(&call, env, info);
  call.target->instance->w2c_env_memory = memoryIn(&call);
  return NULL;
}

/** An instance is about a kilobyte, and is never freed. */
static napi_value instantiate(napi_env env, napi_callback_info info) {
  Call call;
  readCall(&call, env, info);
  w2c_kernels* instance = calloc(1, sizeof(w2c_kernels));
  instance->w2c_env_memory = memoryIn(&call);
  init_globals(instance);
  init_memories(instance);
  init_data_instances(instance);
  w2c_kernels_0x7Estart(instance);

  napi_value exports;
  node.create_object(env, &exports);
  Target* targets = calloc(KERNEL_COUNT, sizeof(Target));
  for (int n = 0; n < KERNEL_COUNT; n++) {
    targets[n] = (Target){instance, &KERNELS[n]};
    napi_value function = exportFunction(env, exports, KERNELS[n].name, callOnce, &targets[n]);
    exportFunction(env, function, "callEach", callEach, &targets[n]);
  }
  exportFunction(env, exports, "attach", attach, targets);
  exportGlobals(env, exports, instance);
  return exports;
}

static void fillExports(napi_env env, napi_value exports) {
  exportFunction(env, exports, "instantiate", instantiate, NULL);
}
