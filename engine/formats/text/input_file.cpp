#include "engine/formats/text/input_file.h"
#include "engine/base/units.h"
#include "engine/formats/text/text_file.h"
#include <QDir>
#include <algorithm>

namespace keyscope {

Status InputFile::openToRead() {
    if (!m_file.open(ReadOnly | Unbuffered))
        return Error{ErrorKind::Storage,
                     describeReadFailure(QDir::toNativeSeparators(m_file.fileName()), m_file.errorString())};
    m_unpacker = StreamCoder::unpacker(packingOfContent(view(m_file.peek(4))));
    open(ReadOnly | Unbuffered);
    return Done{};
}

bool InputFile::fail(const QString& reason) {
    setErrorString(reason);
    m_hasFailed = true;
    return false;
}

bool InputFile::unpackMore() {
    m_unpacked.clear();
    m_given = 0;
    while (m_unpacked.empty() && !m_hasFailed) {
        if (m_unused.empty()) {
            m_stored = m_file.read(64 * 1024);
            m_unused = view(m_stored);
        }
        if (m_file.error() != QFileDevice::NoError)
            return fail(m_file.errorString());
        const bool isAtEnd = m_unused.empty();
        if (isAtEnd && m_unpacker->isAtBoundary())
            return false;
        if (const Status stepped = m_unpacker->step(m_unused, m_unpacked, StreamCoder::Ending::MoreFollows);
            !stepped) {
            m_unpacked.clear();
            return fail(stepped.error().message);
        }
        m_isCut = isAtEnd && m_unpacked.empty() && !m_unpacker->isAtBoundary();
        if (m_isCut)
            return fail(Text::tr("the compressed file is cut short"));
    }
    m_total += std::ssize(m_unpacked);
    if (const qint64 limit = std::min(m_largest, largestUnpacked(m_file.size())); m_total > limit) {
        m_unpacked.clear();
        return fail(
            Text::tr("the file expands to more than its limit of %1; if you trust it, unpack it first")
                .arg(formatSize(limit)));
    }
    return !m_hasFailed;
}

qint64 InputFile::readData(char* data, qint64 size) {
    if (!m_unpacker) {
        const qint64 got = m_file.read(data, size);
        if (got < 0)
            setErrorString(m_file.errorString());
        return got;
    }
    qint64 filled = 0;
    while (filled < size && (m_given < m_unpacked.size() || (!m_hasFailed && unpackMore()))) {
        const size_t copied = m_unpacked.copy(data + filled, static_cast<size_t>(size - filled), m_given);
        m_given += copied;
        filled += static_cast<qint64>(copied);
    }
    return filled == 0 && m_hasFailed ? -1 : filled;
}

Result<Bytes> readFileStart(const QString& path, qint64 size) {
    constexpr qint64 enoughForArchives = 512;
    InputFile file(path);
    if (const Status opened = file.openToRead(); !opened)
        return opened.error();
    const QString name = QDir::toNativeSeparators(path);
    Bytes start(std::max(size, enoughForArchives), Qt::Uninitialized);
    const qint64 got = file.read(start.data(), start.size());
    if (got < 0)
        return Error{ErrorKind::InvalidInput, describeReadFailure(name, file.errorString())};
    start.truncate(got);
    if (isArchive(view(start)))
        return Error{
            ErrorKind::InvalidInput,
            Text::tr(
                "%1 is an archive, or compressed in a way other than once by gzip or zstd. Unpack it first.")
                .arg(name)};
    return start.left(size);
}

} // namespace keyscope
