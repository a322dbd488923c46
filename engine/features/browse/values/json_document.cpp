// The part of Values that reads RedisJSON documents.

#include "engine/base/units.h"
#include "engine/features/browse/values/values.h"
#include "engine/formats/records/json_path.h"

#include <QRegularExpression>

namespace keyscope {
namespace {

Bytes memberPath(const Bytes& parent, Bytes name) {
    static const QRegularExpression word(R"(\A[A-Za-z_]\w*\z)");
    if (word.match(QString::fromUtf8(name)).hasMatch())
        return parent + '.' + name;
    return parent + "[\"" + name.replace('\\', "\\\\").replace('"', "\\\"") + "\"]";
}

} // namespace

QFuture<Result<ValuePage>> Values::readDocument(const KeyRef& key, const Bytes& path,
                                                const ValueCursor& cursor, const ValueQuery& query) {
    return m_scope.request([=, this] { return fetchDocument(key, path, cursor.offset, query.wholeUpTo); });
}

Task<Result<ValuePage>> Values::fetchDocument(KeyRef key, Bytes path, qint64 offset, qint64 wholeUpTo) {
    const auto type = co_await m_link.call(key.database, Command("JSON.TYPE", key.name, path));
    if (!type)
        co_return type.error();
    if (type->isNil())
        co_return Error{ErrorKind::NotFound, tr("The document has nothing at this path.")};
    if (type->bytes == "array" || type->bytes == "object") {
        const auto size = co_await m_link.call(key.database, Command("JSON.DEBUG", "MEMORY", key.name, path));
        // Where the size is withheld, the outline is what cannot block the server.
        if (offset > 0 || (size ? size->integer > wholeUpTo : wholeUpTo <= 1 << 20)) {
            auto outline = co_await fetchOutline(key, path, type->bytes == "array", offset);
            co_return outline;
        }
    }
    auto text = co_await m_link.call(key.database, Command("JSON.GET", key.name, path));
    if (!text)
        co_return text.error();
    co_return ValuePage{text->bytes.size(), {.bytes = text->bytes}};
}

Task<Result<ValuePage>> Values::fetchOutline(KeyRef key, Bytes path, bool array, qint64 offset) {
    constexpr qint64 mostNames = 100'000; // the module lists them only all at once
    const Command count(array ? "JSON.ARRLEN" : "JSON.OBJLEN", key.name, path);
    const auto length = co_await m_link.call(key.database, count);
    if (!length)
        co_return length.error();
    if (!array && length->integer > mostNames)
        co_return Error{ErrorKind::Unsupported,
                        tr("This object has %1 members, too many to list. Type the path of one.")
                            .arg(formatCount(length->integer))};
    Result<Reply> names = Reply();
    if (!array)
        names = co_await m_link.call(key.database, Command("JSON.OBJKEYS", key.name, path));
    if (!names)
        co_return names.error();

    ValuePage page{.length = length->integer, .first = offset};
    const Bytes parent = path == jsonRoot ? Bytes() : path;
    const qint64 end = std::min(page.length, offset + pageElements);
    Pipeline questions;
    for (qint64 i = offset; i < end; ++i) {
        const Bytes member =
            array ? parent + '[' + Bytes::number(i) + ']' : memberPath(parent, names->at(size_t(i)).bytes);
        page.piece.elements.push_back({'$' + member});
        questions.emplace_back("JSON.TYPE", key.name, member);
    }
    const auto types = co_await m_link.send(key.database, std::move(questions));
    if (!types)
        co_return types.error();
    for (size_t i = 0; i < types->size(); ++i)
        page.piece.elements[i].value = (*types)[i].bytes;
    if (end < page.length)
        page.piece.next = {end};
    co_return page;
}

} // namespace keyscope
