// A Redis module for the tests. TEST.SET makes a value of the type "keyscope1".

#include "module_api.h"

namespace {

void* valueType = nullptr;

int setValue(Context* context, Text** words, int /*count*/) {
    void* key = api<void*>("OpenKey", context, words[1], forWriting);
    api("ModuleTypeSetValue", key, valueType, new std::int64_t(std::stoll(textOf(words[2]))));
    api<void>("CloseKey", key);
    return api("ReplyWithSimpleString", context, "OK");
}

} // namespace

// NOLINTNEXTLINE(readability-identifier-naming): Redis looks for this name
extern "C" int RedisModule_OnLoad(Context* context, Text** /*arguments*/, int /*argumentCount*/) {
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
    return valueType ? 0 : 1;
}
