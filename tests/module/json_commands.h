#pragma once

#include "module_api.h"

#include <rapidjson/reader.h>
#include <rapidjson/writer.h>

#include <algorithm>
#include <optional>
#include <string_view>
#include <vector>

// Stands in for RedisJSON with paths in its older syntax, of which it knows .name, ["name"] and [index].
// A document is kept as its text without blanks.

namespace json {

inline void* documentType = nullptr;

struct Member {
    /// In an array, the index.
    std::string name;
    std::string_view value;
};

inline std::vector<Member> membersOf(std::string_view value) {
    std::vector<Member> members;
    if (value.size() <= 2 || (value.front() != '{' && value.front() != '['))
        return members;
    std::string name = "0";
    int depth = 0;
    bool quoted = false;
    for (size_t at = 1, start = 1; at < value.size(); ++at) {
        const char mark = value[at];
        if (quoted || mark == '"') {
            at += mark == '\\' ? 1 : 0;
            quoted = quoted != (mark == '"');
        } else if (depth == 0 && mark == ':') {
            name = value.substr(start + 1, at - start - 2);
            start = at + 1;
        } else if (depth == 0 && (mark == ',' || at + 1 == value.size())) {
            members.push_back({name, value.substr(start, at - start)});
            name = std::to_string(members.size());
            start = at + 1;
        } else {
            depth += int{mark == '{' || mark == '['} - int{mark == '}' || mark == ']'};
        }
    }
    return members;
}

inline std::optional<std::string_view> valueAt(std::string_view value, const std::string& path) {
    for (size_t at = path == "." ? 1 : 0; at < path.size();) {
        const bool dotted = path[at] == '.';
        const size_t quotes = path[at + 1] == '"' ? 1 : 0;
        const size_t end = std::min(path.find_first_of(dotted ? ".[" : "]", at + 1), path.size());
        const std::vector<Member> members = membersOf(value);
        const auto found = std::ranges::find(members, path.substr(at + 1 + quotes, end - at - 1 - 2 * quotes),
                                             &Member::name);
        if (found == members.end())
            return std::nullopt;
        value = found->value;
        at = dotted ? end : end + 1;
    }
    return value;
}

/// Calls `answer` with the value at a path of the key, and with the document that holds it.
template <typename Answer>
int withValue(Context* context, Text* name, const std::string& path, int mode, Answer answer) {
    void* key = api<void*>("OpenKey", context, name, mode);
    if (api("KeyType", key) == 0 && mode == forWriting)
        api("ModuleTypeSetValue", key, documentType, new std::string);
    const bool exists = api("KeyType", key) != 0;
    const bool fits = exists && api<void*>("ModuleTypeGetType", key) == documentType;
    auto* document = fits ? api<std::string*>("ModuleTypeGetValue", key) : nullptr;
    if (const auto value = document ? valueAt(*document, path) : std::nullopt)
        answer(*value, *document);
    else if (exists)
        api("ReplyWithError", context, fits ? "ERR Path does not exist" : "WRONGTYPE not a document");
    else
        api("ReplyWithNull", context);
    api<void>("CloseKey", key);
    return 0;
}

inline void replyWith(Context* context, std::string_view text) {
    api("ReplyWithStringBuffer", context, text.data(), text.size());
}

inline int set(Context* context, Text** words, int /*count*/) {
    const std::string given = textOf(words[3]);
    rapidjson::StringStream input(given.c_str());
    rapidjson::StringBuffer compact;
    rapidjson::Writer writer(compact);
    if (rapidjson::Reader().Parse(input, writer).IsError())
        return api("ReplyWithError", context, "ERR expected value");
    return withValue(context, words[1], textOf(words[2]), forWriting,
                     [&](std::string_view value, std::string& document) {
                         document.replace(value.data() - document.data(), value.size(), compact.GetString());
                         constexpr int moduleEvents = 1 << 13;
                         api("NotifyKeyspaceEvent", context, moduleEvents, "json.set", words[1]);
                         api("ReplyWithSimpleString", context, "OK");
                     });
}

inline int read(Context* context, Text** words, int count) {
    const std::string command = textOf(words[0]);
    const int key = command == "JSON.DEBUG" ? 2 : 1;
    const std::string path = count > key + 1 ? textOf(words[key + 1]) : ".";
    return withValue(context, words[key], path, forReading, [&](std::string_view value, std::string&) {
        const std::vector<Member> members = membersOf(value);
        if (command == "JSON.GET") {
            replyWith(context, value);
        } else if (command == "JSON.TYPE") {
            replyWith(context, value[0] == '{'   ? "object"
                               : value[0] == '[' ? "array"
                               : value[0] == '"' ? "string"
                                                 : "number");
        } else if (command == "JSON.OBJKEYS") {
            api("ReplyWithArray", context, static_cast<long>(members.size()));
            for (const Member& member : members)
                replyWith(context, member.name);
        } else {
            api("ReplyWithLongLong", context,
                static_cast<long long>(key == 2 ? value.size() : members.size()));
        }
    });
}

inline void addCommands(Context* context) {
    TypeMethods methods;
    methods.free = [](void* document) { delete static_cast<std::string*>(document); };
    documentType = api<void*>("CreateDataType", context, "ReJSON-RL", 0, &methods);
    api("CreateCommand", context, "json.set", set, "write", 1, 1, 1);
    api("CreateCommand", context, "json.debug", read, "readonly", 2, 2, 1);
    for (const char* name : {"json.get", "json.type", "json.arrlen", "json.objlen", "json.objkeys"})
        api("CreateCommand", context, name, read, "readonly", 1, 1, 1);
}

} // namespace json
