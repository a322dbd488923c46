#include "engine/storage/trash/trash_reader.h"

#include "engine/formats/records/vectors.h"

#include <algorithm>

namespace keyscope {
namespace {

class ContentsBuilder {
public:
    /// False if the record makes no sense.
    bool take(const RecordReader::Head& head, ByteView payload) {
        FieldCursor fields(payload);
        switch (head.kind) {
        case BeginRecord:
            m_open = decodeCopyHeader(payload);
            m_openId = head.offset;
            return m_open.has_value();
        case EndRecord:
            if (const auto header = std::exchange(m_open, std::nullopt)) {
                ListedKey& key = m_keys.add(view(header->name));
                key.type = header->type;
                key.bytes = header->bytes;
                key.length = fields.number();
                m_copies.push_back(
                    {m_openId, header->expiresAt, false, fields.atEnd() ? 0 : fields.number()});
                m_kept.push_back(false);
            }
            break;
        case AppliedRecord:
        case KeptRecord:
            while (!fields.atEnd())
                mark(fields.number(), head.kind == AppliedRecord);
            break;
        case DetachedRecord: {
            const Bytes temporary = toBytes(fields.bytes());
            const Bytes name = toBytes(fields.bytes());
            contents.detached[temporary] = {name};
            m_detachedAt[name] = {temporary, head.offset};
            break;
        }
        case SettledRecord:
            if (const auto key = contents.detached.extract(toBytes(fields.bytes()))) {
                contents.settled.add(view(key.mapped().name));
                m_detachedAt.erase(key.mapped().name);
            }
            break;
        case CreatedRecord:
            contents.created.push_back(toBytes(fields.bytes()));
            break;
        case EditRecord:
            contents.edit = decodeEdit(payload);
            return contents.edit.has_value();
        default:
            return false;
        }
        return fields.ok();
    }

    void abandonCopy() { m_open.reset(); }

    void finish() {
        for (size_t i = 0; i < m_keys.size(); ++i) {
            if (m_kept[i])
                continue;
            contents.keys.add(m_keys[i]);
            contents.copies.push_back(m_copies[i]);
        }
    }

    TrashContents contents;

private:
    void mark(qint64 id, bool applied) {
        const auto copy = std::ranges::lower_bound(m_copies, id, {}, &TrashContents::Copy::id);
        if (copy == m_copies.end() || copy->id != id)
            return;
        copy->applied = applied;
        const auto index = static_cast<size_t>(copy - m_copies.begin());
        m_kept[index] = !applied;
        // Only a copy that was made after the rename is one of the key under the temporary name.
        const auto detached = applied && !m_detachedAt.empty()
                                  ? m_detachedAt.find(toBytes(m_keys[index].name))
                                  : m_detachedAt.end();
        if (detached != m_detachedAt.end() && id > detached->second.second)
            contents.detached[detached->second.first].saved = m_keys[index].type;
    }

    std::map<Bytes, std::pair<Bytes, qint64>> m_detachedAt; // by own name: the temporary one, and the offset
    KeyList m_keys;
    std::vector<TrashContents::Copy> m_copies;
    std::vector<bool> m_kept;
    std::optional<CopyHeader> m_open;
    qint64 m_openId = 0;
};

} // namespace

Result<TrashContentsPtr> readContents(const QString& dataPath) {
    RecordReader reader;
    if (const Status opened = reader.open(dataPath); !opened)
        return opened.error();
    ContentsBuilder builder;
    TrashContents& contents = builder.contents;
    contents.validSize = recordFileHeaderSize;
    while (true) {
        const auto head = reader.headAt(contents.validSize);
        if (!head)
            contents.damage = head.error();
        if (!head || !*head)
            break;
        contents.validSize = (*head)->end();
        if ((*head)->kind == PieceRecord) // checked when it is used
            continue;
        const auto payload = reader.payload(**head);
        if (!payload || !builder.take(**head, view(*payload))) {
            contents.damage = reader.damageAt((*head)->offset);
            builder.abandonCopy();
        }
    }
    builder.finish();
    return TrashContentsPtr(std::make_shared<TrashContents>(std::move(contents)));
}

Result<std::optional<Piece>> CopyReader::next(qint64& offset) {
    auto head = m_reader.headAt(offset);
    if (head && *head && (*head)->kind == BeginRecord)
        head = m_reader.headAt((*head)->end());
    if (head && *head && (*head)->kind == EndRecord)
        return std::optional<Piece>();
    if (!head || !*head || (*head)->kind != PieceRecord)
        return m_reader.damageAt(offset);

    const auto payload = m_reader.payload(**head);
    auto piece = payload ? decodePiece(view(*payload)) : std::nullopt;
    if (!piece)
        return m_reader.damageAt((*head)->offset);
    offset = (*head)->end();
    return piece;
}

KeyRecord CopyReader::nextPart(const TrashContents& contents, size_t index, qint64& offset) {
    const ListedKey& key = contents.keys[index];
    const TrashContents::Copy& copy = contents.copies[index];
    KeyRecord record{.name = toBytes(key.name),
                     .type = key.type,
                     .expiresAt = copy.expiresAt,
                     .first = offset == copy.id,
                     .last = false,
                     .copyId = copy.id};
    // A small vector set has its dump as its last piece, after numbers that can be many times as long.
    const bool staysWhole =
        key.type == KeyType::VectorSet && key.bytes != ListedKey::unknown && key.bytes <= exactVectorBytes;
    while (!record.last && (staysWhole || !record.isFull())) {
        auto piece = next(offset);
        record.last = !piece || !*piece;
        if (!piece)
            record.problem = piece.error();
        if (record.last)
            break;
        if ((*piece)->kind == Piece::Dump)
            record.dump = (*piece)->content.bytes;
        record.pieces.push_back(std::move(**piece));
    }
    return record;
}

qint64 CopyReader::skip(qint64& offset, qint64 bytes) {
    qint64 skipped = 0;
    for (auto head = m_reader.headAt(offset); head && *head; head = m_reader.headAt(offset)) {
        const bool piece = (*head)->kind == PieceRecord;
        const qint64 held = piece ? stringPieceBytes((*head)->size) : 0;
        if ((!piece && (*head)->kind != BeginRecord) || skipped + held > bytes)
            break;
        skipped += held;
        offset = (*head)->end();
    }
    return skipped;
}

Result<ValuePage> readCopyBytes(const QString& dataPath, qint64 copyId, qint64 length, qint64 offset,
                                qint64 wholeUpTo) {
    CopyReader reader;
    if (const Status opened = reader.open(dataPath); !opened)
        return opened.error();
    const qint64 count = offset == 0 && length <= wholeUpTo ? length : pageBytes + pageOverlap;
    qint64 position = copyId;
    qint64 unwanted = offset - reader.skip(position, offset);
    ValuePage page{length, {}};
    while (page.piece.bytes.size() < count) {
        const auto piece = reader.next(position);
        if (!piece)
            return piece.error();
        if (!*piece)
            break;
        page.piece.bytes +=
            (*piece)->content.bytes.mid(std::exchange(unwanted, 0), count - page.piece.bytes.size());
    }
    if (offset + count < length)
        page.piece.next = {offset + pageBytes};
    return page;
}

Result<ValuePage> readCopyPage(const QString& dataPath, qint64 copyId, qint64 length,
                               const ValueCursor& cursor) {
    CopyReader reader;
    if (const Status opened = reader.open(dataPath); !opened)
        return opened.error();
    // The token is the offset of a piece and a position in it.
    const QList<Bytes> token = cursor.token.split(' ');
    qint64 offset = cursor.token.isEmpty() ? copyId : token.front().toLongLong();
    qint64 skipped = token.value(1).toLongLong();

    ValuePage page{.length = length, .first = cursor.offset};
    ValuePiece& shown = page.piece;
    while (true) {
        const qint64 pieceOffset = offset;
        const auto piece = reader.next(offset);
        if (!piece)
            return piece.error();
        if (!*piece)
            return page;
        if ((*piece)->kind != Piece::Elements)
            continue;

        const std::vector<Element>& stored = (*piece)->content.elements;
        const qint64 available = std::ssize(stored);
        const qint64 end = std::min(available, skipped + pageElements - std::ssize(shown.elements));
        if (skipped < end)
            shown.elements.insert(shown.elements.end(), stored.begin() + skipped, stored.begin() + end);
        if (end < available) {
            shown.next = {cursor.offset + std::ssize(shown.elements),
                          Bytes::number(pieceOffset) + ' ' + Bytes::number(end)};
            return page;
        }
        skipped = 0;
    }
}

} // namespace keyscope
