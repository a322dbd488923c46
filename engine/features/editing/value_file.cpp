#include "engine/features/editing/value_file.h"

#include "engine/base/off_thread.h"
#include "engine/base/output_file.h"
#include "engine/features/editing/backup.h"
#include "engine/features/editing/edits.h"
#include "engine/features/editing/outcome.h"
#include "engine/formats/codecs/literals.h"
#include "engine/formats/records/score.h"

namespace keyscope {
namespace {

Bytes jsonMember(const Bytes& name, const Bytes& bytes) {
    return isUtf8(view(bytes)) ? '"' + name + "\":" + codecs::stringLiteral(view(bytes))
                               : '"' + name + "_base64\":\"" + bytes.toBase64() + '"';
}

Bytes jsonMembers(KeyType type, const Element& element) {
    switch (type) {
    case KeyType::Hash:
        return jsonMember("field", element.name) + ',' + jsonMember("value", element.value);
    case KeyType::List:
        return jsonMember("value", element.value);
    case KeyType::Set:
        return jsonMember("member", element.name);
    case KeyType::SortedSet: // as text, because JSON has no infinity
        return jsonMember("member", element.name) + ',' + jsonMember("score", shortestScore(element.value));
    default:
        QByteArrayList fields;
        for (size_t i = 0; i + 1 < element.fields.size(); i += 2)
            fields << '{' + jsonMembers(KeyType::Hash, {element.fields[i], element.fields[i + 1]}) + '}';
        return jsonMember("id", element.name) + ",\"fields\":[" + fields.join(',') + ']';
    }
}

Task<Result<ValuePiece>> readWholeDocument(Link* link, Bytes key) {
    auto text = co_await link->call(Command("JSON.GET", key));
    if (!text)
        co_return text.error();
    co_return ValuePiece{.bytes = std::move(text->bytes)};
}

/// Ends the watch on a link.
Task<bool> wasWrittenTo(Link* link) {
    const auto opened = co_await link->call(Command("MULTI"));
    if (!opened)
        co_return false;
    const auto outcome = co_await link->call(Command("EXEC"));
    co_return outcome && outcome->isNil();
}

} // namespace

Result<SavedFile> saveBytesToFile(const Bytes& bytes, const QString& path) {
    if (const Status written = writeOutputFile(path, bytes); !written)
        return written.error();
    return SavedFile{bytes.size()};
}

Task<Result<SavedFile>> saveValue(JobLink::Setup setup, Bytes key, QString path) {
    const auto link = co_await JobLink::open(setup);
    if (!link)
        co_return link.error();
    const auto watching = co_await link->link().call(Command("WATCH", key));
    const auto found = co_await findKey(&*link, view(key));
    if (!found)
        co_return found.error();
    link->job().beginKey(Text::tr("Saving %1").arg(shortName(key)), found->length);

    OutputFile file(path);
    const auto open = [&file] { return file.open(); };
    const auto opened = co_await offThread(&link->scope(), open);
    if (!opened)
        co_return opened.error();
    PieceStream stream(*link, *found, key);
    for (bool last = false; !last;) {
        const bool document = found->type == KeyType::Module;
        auto reading = document ? readWholeDocument(&link->link(), key) : stream.next();
        const auto piece = co_await reading;
        if (!piece)
            co_return piece.error();
        last = document || stream.atEnd();
        const auto write = [&] {
            Bytes bytes = piece->bytes;
            for (const Element& element : piece->elements)
                bytes += '{' + jsonMembers(found->type, element) + "}\n";
            return file.write(view(bytes));
        };
        const auto written = co_await offThread(&link->scope(), write);
        if (!written)
            co_return written.error();
    }
    // A key that expired on the way looks like a short one.
    const auto present = co_await link->link().call(Command("EXISTS", key));
    if (!present || present->integer == 0)
        co_return present ? keyGone() : present.error();
    SavedFile saved{file.size()};
    if (watching)
        saved.mixed = co_await wasWrittenTo(&link->link());
    const auto commit = [&file] { return file.commit(); };
    const auto committed = co_await offThread(&link->scope(), commit);
    if (!committed)
        co_return committed.error();
    co_return saved;
}

} // namespace keyscope
