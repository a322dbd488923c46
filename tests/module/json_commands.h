#pragma once

#include "module_api.h"

#include <rapidjson/document.h>
#include <rapidjson/writer.h>

// Stands in for RedisJSON with paths in its older syntax, in which only .name, ["name"] and [index] are
// known.

namespace json {

inline void* documentType = nullptr;

inline std::string written(const rapidjson::Value& value) {
    rapidjson::StringBuffer buffer;
    rapidjson::Writer writer(buffer);
    value.Accept(writer);
    return buffer.GetString();
}

inline rapidjson::Value* valueAt(rapidjson::Value* value, const std::string& path) {
    for (size_t at = path == "." ? 1 : 0; value && at < path.size();) {
        const bool dotted = path[at] == '.';
        const size_t quotes = path[at + 1] == '"' ? 1 : 0;
        const size_t end = std::min(path.find_first_of(dotted ? ".[" : "]", at + 1), path.size());
        const std::string name = path.substr(at + 1 + quotes, end - at - 1 - 2 * quotes);
        if (dotted || quotes > 0)
            value = value->IsObject() && value->HasMember(name.c_str()) ? &(*value)[name.c_str()] : nullptr;
        else
            value = value->IsArray() && std::stoul(name) < value->Size() ? value->Begin() + std::stoul(name)
                                                                         : nullptr;
        at = dotted ? end : end + 1;
    }
    return value;
}

/// Calls `answer` with the value at a path of the key.
template <typename Answer>
int withValue(Context* context, Text* name, const std::string& path, int mode, Answer answer) {
    void* key = api<void*>("OpenKey", context, name, mode);
    const bool exists = api("KeyType", key) != 0;
    const bool fits = exists && api<void*>("ModuleTypeGetType", key) == documentType;
    auto* document = fits ? api<rapidjson::Document*>("ModuleTypeGetValue", key) : nullptr;
    if (!document && !exists && mode == forWriting) {
        document = new rapidjson::Document;
        api("ModuleTypeSetValue", key, documentType, document);
    }
    if (rapidjson::Value* value = valueAt(document, path))
        answer(*value, *document);
    else if (exists)
        api("ReplyWithError", context, fits ? "ERR Path does not exist" : "WRONGTYPE not a document");
    else
        api("ReplyWithNull", context);
    api<void>("CloseKey", key);
    return 0;
}

inline void replyWith(Context* context, const std::string& text) {
    api("ReplyWithStringBuffer", context, text.data(), text.size());
}

inline int set(Context* context, Text** words, int /*count*/) {
    rapidjson::Document parsed;
    if (parsed.Parse(textOf(words[3]).c_str()).HasParseError())
        return api("ReplyWithError", context, "ERR expected value");
    return withValue(context, words[1], textOf(words[2]), forWriting, [&](auto& value, auto& document) {
        value.CopyFrom(parsed, document.GetAllocator());
        constexpr int moduleEvents = 1 << 13;
        api("NotifyKeyspaceEvent", context, moduleEvents, "json.set", words[1]);
        api("ReplyWithSimpleString", context, "OK");
    });
}

inline int read(Context* context, Text** words, int count) {
    const std::string command = textOf(words[0]);
    const int key = command == "JSON.DEBUG" ? 2 : 1;
    return withValue(context, words[key], count > key + 1 ? textOf(words[key + 1]) : ".", forReading,
                     [&](auto& value, auto&) {
                         if (command == "JSON.GET") {
                             replyWith(context, written(value));
                         } else if (command == "JSON.TYPE") {
                             replyWith(context, value.IsObject()   ? "object"
                                                : value.IsArray()  ? "array"
                                                : value.IsString() ? "string"
                                                                   : "number");
                         } else if (command == "JSON.OBJKEYS") {
                             api("ReplyWithArray", context, static_cast<long>(value.MemberCount()));
                             for (const auto& member : value.GetObject())
                                 replyWith(context, member.name.GetString());
                         } else {
                             const size_t size = key == 2          ? written(value).size()
                                                 : value.IsArray() ? value.Size()
                                                                   : value.MemberCount();
                             api("ReplyWithLongLong", context, static_cast<long long>(size));
                         }
                     });
}

inline void addCommands(Context* context) {
    TypeMethods methods;
    methods.free = [](void* document) { delete static_cast<rapidjson::Document*>(document); };
    documentType = api<void*>("CreateDataType", context, "ReJSON-RL", 0, &methods);
    api("CreateCommand", context, "json.set", set, "write", 1, 1, 1);
    api("CreateCommand", context, "json.debug", read, "readonly", 2, 2, 1);
    for (const char* name : {"json.get", "json.type", "json.arrlen", "json.objlen", "json.objkeys"})
        api("CreateCommand", context, name, read, "readonly", 1, 1, 1);
}

} // namespace json
