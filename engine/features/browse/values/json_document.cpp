// The part of Values that reads RedisJSON documents.

#include "engine/base/units.h"
#include "engine/features/browse/values/values.h"
#include "engine/formats/records/json_path.h"

#include <QRegularExpression>

namespace keyscope {
namespace {

Error nothingAtPath() {
    return {ErrorKind::NotFound, Text::tr("The document has nothing at this path.")};
}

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
    const auto type = co_await m_link.call(key.database, Command("JSON.TYPE", key.name, toJsonPath(path)));
    if (!type)
        co_return type.error();
    if (type->items.empty())
        co_return nothingAtPath();
    if (type->at(0).bytes == "array" || type->at(0).bytes == "object") {
        const auto size =
            co_await m_link.call(key.database, Command("JSON.DEBUG", "MEMORY", key.name, toJsonPath(path)));
        // Where the size is withheld, the outline is what cannot block the server.
        if (offset > 0 || (size ? size->at(0).integer > wholeUpTo : wholeUpTo <= 1 << 20)) {
            auto outline = co_await fetchOutline(key, path, type->at(0).bytes == "array", offset);
            co_return outline;
        }
    }
    auto text = co_await m_link.call(key.database, Command("JSON.GET", key.name, toJsonPath(path)));
    if (!text)
        co_return text.error();
    const std::optional<Bytes> match = onlyJsonMatch(text->bytes);
    if (!match)
        co_return nothingAtPath();
    co_return ValuePage{match->size(), {.bytes = *match}};
}

Task<Result<ValuePage>> Values::fetchOutline(KeyRef key, Bytes path, bool array, qint64 offset) {
    constexpr qint64 mostNames = 100'000; // the module lists them only all at once
    const Command count(array ? "JSON.ARRLEN" : "JSON.OBJLEN", key.name, toJsonPath(path));
    const auto length = co_await m_link.call(key.database, count);
    if (!length)
        co_return length.error();
    if (!array && length->at(0).integer > mostNames)
        co_return Error{ErrorKind::Unsupported,
                        tr("This object has %1 members, too many to list. Type the path of one.")
                            .arg(formatCount(length->at(0).integer))};
    Result<Reply> names = Reply();
    if (!array)
        names = co_await m_link.call(key.database, Command("JSON.OBJKEYS", key.name, toJsonPath(path)));
    if (!names)
        co_return names.error();

    ValuePage page{.length = length->at(0).integer, .first = offset};
    const Bytes parent = path == jsonRoot ? Bytes() : path;
    const qint64 end = std::min(page.length, offset + pageElements);
    Pipeline questions;
    for (qint64 i = offset; i < end; ++i) {
        const Bytes member = array ? parent + '[' + Bytes::number(i) + ']'
                                   : memberPath(parent, names->at(0).at(size_t(i)).bytes);
        page.piece.elements.push_back({'$' + member});
        questions.emplace_back("JSON.TYPE", key.name, toJsonPath(member));
    }
    const auto types = co_await m_link.send(key.database, std::move(questions));
    if (!types)
        co_return types.error();
    for (size_t i = 0; i < types->size(); ++i)
        page.piece.elements[i].value = (*types)[i].at(0).bytes;
    if (end < page.length)
        page.piece.next = {end};
    co_return page;
}

} // namespace keyscope
