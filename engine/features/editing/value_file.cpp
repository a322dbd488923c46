#include "engine/features/editing/value_file.h"

#include "engine/base/off_thread.h"
#include "engine/base/output_file.h"
#include "engine/features/editing/edits.h"
#include "engine/features/editing/outcome.h"
#include "engine/formats/codecs/literals.h"
#include "engine/formats/records/json_path.h"
#include "engine/formats/records/score.h"
#include "engine/formats/records/vectors.h"
#include "engine/keyspace/key_reader.h"

#include <cmath>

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
    case KeyType::Stream: {
        QByteArrayList fields;
        for (size_t i = 0; i + 1 < element.fields.size(); i += 2)
            fields << '{' + jsonMembers(KeyType::Hash, {element.fields[i], element.fields[i + 1]}) + '}';
        return jsonMember("id", element.name) + ",\"fields\":[" + fields.join(',') + ']';
    }
    case KeyType::Array: // as text, because JSON's numbers do not reach that far
        return jsonMember("index", element.name) + ',' + jsonMember("value", element.value);
    case KeyType::VectorSet: {
        QByteArrayList numbers;
        for (const float number : unpackNumbers(element.value))
            numbers << (std::isfinite(number) ? formatNumber(number) : '"' + formatNumber(number) + '"');
        return jsonMember("element", element.name) + ",\"vector\":[" + numbers.join(',') + "]," +
               jsonMember("attributes", attributesOf(element));
    }
    case KeyType::Unknown:
    case KeyType::String:
    case KeyType::Module:
        break;
    }
    return {};
}

Status writeRecord(OutputFile& file, const KeyRecord& record) {
    if (Status opened = record.first ? file.open() : Done{}; !opened)
        return opened;
    Bytes bytes;
    for (const Piece& piece : record.pieces) {
        if (piece.kind != Piece::Dump)
            bytes += piece.content.bytes;
        for (const Element& element : piece.content.elements) {
            // A stream's entry without fields only stands in for one that is pending though deleted.
            if (piece.kind == Piece::Elements && (record.type != KeyType::Stream || !element.fields.empty()))
                bytes += '{' + jsonMembers(record.type, element) + "}\n";
        }
    }
    return file.write(view(bytes));
}

} // namespace

Result<SavedFile> saveBytesToFile(const Bytes& bytes, const QString& path) {
    if (const Status written = writeOutputFile(path, bytes); !written)
        return written.error();
    return SavedFile{bytes.size()};
}

Task<Result<SavedFile>> saveValue(JobLink::Setup setup, Bytes key, QString path) {
    const auto link = co_await JobLink::openForReading(setup);
    if (!link)
        co_return link.error();
    const auto found = co_await lookUp(&*link, view(key));
    if (!found)
        co_return found.error();
    OutputFile file(path);
    const PartSink write = [&](KeyRecord record) {
        return offThread(&link->scope(),
                         [&file, record = std::move(record)] { return writeRecord(file, record); });
    };

    SavedFile saved;
    if (found->type == KeyType::Module) {
        const auto text = co_await link->link().call(Command("JSON.GET", key));
        if (!text || text->isNil())
            co_return text ? keyGone() : text.error();
        KeyRecord document;
        document.appendBytes(view(text->bytes));
        const auto written = co_await write(std::move(document));
        if (!written)
            co_return written.error();
    } else {
        const Capabilities plain;
        KeyReader reader(*link, plain);
        const ReadTarget target{*found};
        const auto read = co_await reader.readAlone(target, Isolation::Live, write);
        if (!read)
            co_return read.error();
        saved.mixed = read->changed;
    }
    saved.bytes = file.size();
    const auto commit = [&file] { return file.commit(); };
    const auto committed = co_await offThread(&link->scope(), commit);
    if (!committed)
        co_return committed.error();
    co_return saved;
}

} // namespace keyscope
