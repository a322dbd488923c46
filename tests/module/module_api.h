#pragma once

#include <cstdint>
#include <string>

// The little of Redis's module API that the test module needs.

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

constexpr int forReading = 1;
constexpr int forWriting = 2;

inline int (*findFunction)(const char* name, void* function) = nullptr;

template <typename Returned = int, typename... Arguments>
Returned api(const char* name, Arguments... arguments) {
    Returned (*function)(Arguments...) = nullptr;
    findFunction((std::string("RedisModule_") + name).c_str(), static_cast<void*>(&function));
    return function(arguments...);
}

inline std::string textOf(Text* text) {
    std::size_t size = 0;
    const char* bytes = api<const char*>("StringPtrLen", text, &size);
    return {bytes, size};
}
