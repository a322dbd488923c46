#include "tests/support/wire.h"

#include "engine/base/quoting.h"
#include "engine/formats/resp/resp_writer.h"

#include <QHostAddress>

#include <stdexcept>

namespace keyscope::test {
namespace {

constexpr int wirePatience = 300'000; // under TSan, building a reply of 1 GB takes minutes

} // namespace

Wire::Wire(quint16 port) {
    m_socket.connectToHost(QHostAddress::LocalHost, port);
    if (!m_socket.waitForConnected(wirePatience))
        throw std::runtime_error("cannot connect: " + m_socket.errorString().toStdString());
    m_socket.setSocketOption(QAbstractSocket::LowDelayOption, 1);
}

void Wire::write(ByteView bytes) {
    m_socket.write(bytes.data(), std::ssize(bytes));
    while (m_socket.bytesToWrite() > 0 && m_socket.waitForBytesWritten(wirePatience)) {
    }
}

void Wire::write(const Pipeline& pipeline) {
    RespWriter writer;
    for (const Command& command : pipeline)
        writer.command(command);
    write(writer.take());
}

void Wire::awaitMore() {
    if (!m_socket.waitForReadyRead(wirePatience))
        throw std::runtime_error("no reply: " + m_socket.errorString().toStdString());
}

Reply Wire::read() {
    while (!m_socket.canReadLine())
        awaitMore();
    const Bytes line = m_socket.readLine().chopped(2);
    const char marker = line[0];
    const qint64 number = line.mid(1).toLongLong();
    if (marker == '+' || marker == '-')
        return {.type = marker == '+' ? Reply::Type::Status : Reply::Type::Error, .bytes = line.mid(1)};
    if (marker == ':')
        return {.type = Reply::Type::Integer, .integer = number};
    if (marker == '_')
        return {.integer = marker};
    if (marker == ',' || marker == '#' || marker == '(')
        return {.type = Reply::Type::Bulk, .integer = marker, .bytes = line.mid(1)};
    if (number < 0)
        return {.integer = marker == '*' ? -1 : 0};
    const qint64 newerType = marker == '$' || marker == '*' ? 0 : marker;
    if (marker == '$' || marker == '=') {
        while (m_socket.bytesAvailable() < number + 2)
            awaitMore();
        return {
            .type = Reply::Type::Bulk, .integer = newerType, .bytes = m_socket.read(number + 2).chopped(2)};
    }
    Reply array{.type = Reply::Type::Array, .integer = newerType};
    while (std::ssize(array.items) < (marker == '%' ? 2 * number : number))
        array.items.push_back(read());
    return array;
}

Replies Wire::send(const Pipeline& pipeline) {
    write(pipeline);
    Replies replies;
    while (replies.size() < pipeline.size())
        replies.push_back(read());
    return replies;
}

QString Wire::operator()(ByteView line) {
    return show(send({typed(line)}).front());
}

Bytes Wire::readToEnd() {
    while (m_socket.state() == QAbstractSocket::ConnectedState) {
        if (!m_socket.waitForReadyRead(wirePatience) &&
            m_socket.error() == QAbstractSocket::SocketTimeoutError)
            throw std::runtime_error("the other side does not hang up");
    }
    return m_socket.readAll();
}

Command typed(ByteView line) {
    const std::vector<std::string> texts = splitQuoted(line).value();
    std::vector<Bytes> words;
    words.reserve(texts.size());
    for (const std::string& text : texts)
        words.push_back(toBytes(text));
    return Command(words);
}

QString show(const Reply& reply) {
    QString marker = reply.integer > 0 ? QString(QLatin1Char(char(reply.integer))) : QString();
    switch (reply.type) {
    case Reply::Type::Nil:
        if (!marker.isEmpty())
            return marker;
        return reply.integer == -1 ? "nil[]" : "nil";
    case Reply::Type::Status:
        return '+' + escapeBytes(view(reply.bytes));
    case Reply::Type::Error:
        return '-' + escapeBytes(view(reply.bytes));
    case Reply::Type::Integer:
        return QString::number(reply.integer);
    case Reply::Type::Bulk:
        return marker + '"' + escapeBytes(view(reply.bytes)) + '"';
    default:
        QStringList items;
        for (const Reply& item : reply.items)
            items << show(item);
        return marker + '[' + items.join(' ') + ']';
    }
}

QString show(const Command& command) {
    QStringList words;
    for (const Bytes& word : command.words())
        words << QString::fromStdString(keyscope::quoted(view(word)));
    return words.join(' ');
}

} // namespace keyscope::test
