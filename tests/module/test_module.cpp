// A Redis module for the tests. TEST.SET makes a value of the type "keyscope1". Loaded with any argument,
// it also stands in for the HPEXPIREAT and HPEXPIRETIME of Redis 7.4: it remembers the times by field
// name, and expires nothing.

#include <cstdint>
#include <map>
#include <string>

namespace {

struct Context;
struct Text;

struct TypeMethods {
    std::uint64_t version = 1;
    void* (*load)(void* io, int encoding) = nullptr;
    void (*save)(void* io, void* value) = nullptr;
    void* rewriteLog = nullptr;
    void* memoryUsage = nullptr;
    void* digest = nullptr;
    void (*free)(void* value) = nullptr;
};

int (*findFunction)(const char* name, void* function) = nullptr;
void* valueType = nullptr;
std::map<std::string, long long> fieldExpiries;

template <typename Returned = int, typename... Arguments>
Returned api(const char* name, Arguments... arguments) {
    Returned (*function)(Arguments...) = nullptr;
    findFunction((std::string("RedisModule_") + name).c_str(), static_cast<void*>(&function));
    return function(arguments...);
}

std::string textOf(Text* text) {
    std::size_t size = 0;
    const char* bytes = api<const char*>("StringPtrLen", text, &size);
    return {bytes, size};
}

int setValue(Context* context, Text** words, int /*count*/) {
    constexpr int forWriting = 2;
    void* key = api<void*>("OpenKey", context, words[1], forWriting);
    api("ModuleTypeSetValue", key, valueType, new std::int64_t(std::stoll(textOf(words[2]))));
    api<void>("CloseKey", key);
    return api("ReplyWithSimpleString", context, "OK");
}

int setFieldExpiry(Context* context, Text** words, int /*count*/) {
    fieldExpiries[textOf(words[5])] = std::stoll(textOf(words[2]));
    return api("ReplyWithLongLong", context, 1LL);
}

int getFieldExpiries(Context* context, Text** words, int count) {
    api("ReplyWithArray", context, static_cast<long>(count - 4));
    for (int i = 4; i < count; ++i) {
        const auto found = fieldExpiries.find(textOf(words[i]));
        api("ReplyWithLongLong", context, found == fieldExpiries.end() ? -1LL : found->second);
    }
    return 0;
}

} // namespace

// NOLINTNEXTLINE(readability-identifier-naming): Redis looks for this name
extern "C" int RedisModule_OnLoad(Context* context, Text** /*arguments*/, int argumentCount) {
    findFunction = *reinterpret_cast<decltype(findFunction)*>(context); // the first member of every context
    api<void>("SetModuleAttribs", context, "keyscope-test", 1, 1);
    TypeMethods methods;
    methods.load = [](void* io, int) -> void* {
        return new std::int64_t(api<std::int64_t>("LoadSigned", io));
    };
    methods.save = [](void* io, void* value) {
        api<void>("SaveSigned", io, *static_cast<std::int64_t*>(value));
    };
    methods.free = [](void* value) { delete static_cast<std::int64_t*>(value); };
    valueType = api<void*>("CreateDataType", context, "keyscope1", 0, &methods);
    api("CreateCommand", context, "test.set", setValue, "write", 1, 1, 1);
    if (argumentCount > 0) {
        api("CreateCommand", context, "hpexpireat", setFieldExpiry, "write", 1, 1, 1);
        api("CreateCommand", context, "hpexpiretime", getFieldExpiries, "readonly", 1, 1, 1);
    }
    return valueType ? 0 : 1;
}
