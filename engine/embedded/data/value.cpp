#include "engine/embedded/data/value.h"

#include "engine/embedded/data/hash.h"
#include "engine/embedded/data/stream.h"

namespace keyscope::embedded {

Value::Value(std::unique_ptr<Box> box) : Value(Form::Boxed) {
    const void* address = box.release();
    m_blob.assign({reinterpret_cast<const char*>(&address), sizeof address});
}

Value Value::of(ValueType type) {
    constexpr std::array forms{Form::String, Form::List, Form::IntSet, Form::SortedSet, Form::Hash};
    return type == ValueType::Stream ? Value(std::make_unique<Stream>()) : Value(forms.at(size_t(type)));
}

ValueType Value::type() const {
    using enum ValueType;
    static constexpr std::array types{String, String, List, Set, Set, SortedSet, Hash};
    return isBoxed() ? box().type() : types[size_t(form())];
}

ByteView Value::typeName() const {
    static constexpr std::array<ByteView, 6> names{"string", "list", "set", "zset", "hash", "stream"};
    return type() == ValueType::Opaque ? boxed<Opaque>()->typeName : names[size_t(type())];
}

ByteView Value::encodingName() const {
    constexpr size_t longestEmbedded = 44;
    switch (type()) {
    case ValueType::String:
        if (form() == Form::EditedString || bytes().size() > longestEmbedded)
            return "raw";
        return parseInteger(bytes()) ? "int" : "embstr";
    case ValueType::List:
        return "quicklist";
    case ValueType::Set:
        return form() == Form::IntSet ? "intset" : "hashtable";
    case ValueType::SortedSet:
        return isBoxed() ? "skiplist" : "listpack";
    case ValueType::Hash:
        return Hash(const_cast<Value&>(*this)).encodingName();
    case ValueType::Stream:
        return "stream";
    default:
        return "raw";
    }
}

Value Value::clone() const {
    return isBoxed() ? Value(box().clone()) : share();
}

Value Value::share() const {
    Value other;
    other.m_blob = m_blob;
    if (isBoxed())
        ++box().m_owners;
    return other;
}

} // namespace keyscope::embedded
