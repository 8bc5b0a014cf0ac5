// The little of Node-API that the addons use.
#include <node_api.h>

#define NODE_FUNCTIONS(each) \
  each(get_cb_info) each(get_value_double) each(get_value_bool) each(get_arraybuffer_info) each(create_double) \
  each(get_typedarray_info) each(create_object) each(create_function) each(set_named_property)

// On Windows they are exported by the program itself, whose name we cannot know: node.exe, or the app's.
#ifdef _WIN32
#include <windows.h>
#define FIND(name) node.name = (void*)GetProcAddress(GetModuleHandle(NULL), "napi_" #name);
#else
#define FIND(name) node.name = napi_##name;
#endif

#define DECLARE(name) __typeof__(&napi_##name) name;
static struct { NODE_FUNCTIONS(DECLARE) } node;

static napi_value number(napi_env env, double value) {
  napi_value result;
  node.create_double(env, value, &result);
  return result;
}

static void fillExports(napi_env env, napi_value exports);

NAPI_MODULE_INIT() {
  NODE_FUNCTIONS(FIND)
  fillExports(env, exports);
  return exports;
}
