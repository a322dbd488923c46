// A Redis module for the tests. TEST.SET makes a value of the type "keyscope1". Loaded with any argument,
// it also stands in for RedisJSON and for the field TTLs of Redis 7.4. It remembers those by field name,
// and expires nothing.

#include "json_commands.h"

#include <map>

namespace {

void* valueType = nullptr;
std::map<std::string, long long> fieldExpiries;

int setValue(Context* context, Text** words, int /*count*/) {
    void* key = api<void*>("OpenKey", context, words[1], forWriting);
    api("ModuleTypeSetValue", key, valueType, new std::int64_t(std::stoll(textOf(words[2]))));
    api<void>("CloseKey", key);
    return api("ReplyWithSimpleString", context, "OK");
}

int setFieldExpiry(Context* context, Text** words, int /*count*/) {
    fieldExpiries[textOf(words[5])] = std::stoll(textOf(words[2]));
    return api("ReplyWithLongLong", context, 1LL);
}

int removeFieldExpiry(Context* context, Text** words, int /*count*/) {
    return api("ReplyWithLongLong", context, static_cast<long long>(fieldExpiries.erase(textOf(words[4]))));
}

bool hasField(Context* context, Text* key, Text* field) {
    void* reply = api<void*>("Call", context, "HEXISTS", "ss", key, field);
    const bool exists = api<long long>("CallReplyInteger", reply) == 1;
    api<void>("FreeCallReply", reply);
    return exists;
}

int getFieldExpiries(Context* context, Text** words, int count) {
    const long long since = textOf(words[0]) == "HPTTL" ? api<long long>("Milliseconds") : 0;
    api("ReplyWithArray", context, static_cast<long>(count - 4));
    for (int i = 4; i < count; ++i) {
        const auto found = fieldExpiries.find(textOf(words[i]));
        api("ReplyWithLongLong", context,
            !hasField(context, words[1], words[i]) ? -2LL
            : found == fieldExpiries.end()         ? -1LL
                                                   : found->second - since);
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
        api("CreateCommand", context, "hpersist", removeFieldExpiry, "write", 1, 1, 1);
        for (const char* name : {"hpexpiretime", "hpttl"})
            api("CreateCommand", context, name, getFieldExpiries, "readonly", 1, 1, 1);
        json::addCommands(context);
    }
    return valueType ? 0 : 1;
}
