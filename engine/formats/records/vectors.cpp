#include "engine/formats/records/vectors.h"

#include "engine/formats/snapshot/numbers.h"

#include <QHash>
#include <QRegularExpression>
#include <QtEndian>
#include <charconv>
#include <cmath>

namespace keyscope {

Bytes packNumbers(std::span<const float> numbers) {
    Bytes packed(static_cast<qsizetype>(numbers.size_bytes()), Qt::Uninitialized);
    qToLittleEndian<float>(numbers.data(), std::ssize(numbers), packed.data());
    return packed;
}

std::vector<float> unpackNumbers(const Bytes& packed) {
    std::vector<float> numbers(static_cast<size_t>(packed.size()) / sizeof(float));
    if (!numbers.empty())
        qFromLittleEndian<float>(packed.constData(), std::ssize(numbers), numbers.data());
    return numbers;
}

std::optional<Bytes> packVector(const StoredVector& stored) {
    const size_t bits =
        QHash<Bytes, size_t>{{"f32", 32}, {"int8", 8}, {"bin", 1}}.value(toBytes(stored.quantization));
    if (bits == 0 || stored.dimension == 0 || stored.dimension > stored.bytes.size() * 8 / bits)
        return std::nullopt;
    std::vector<float> numbers(stored.dimension);
    for (size_t i = 0; i < numbers.size(); ++i) {
        if (bits == 32)
            numbers[i] = qFromLittleEndian<float>(stored.bytes.data() + 4 * i) * stored.norm;
        else if (bits == 8)
            numbers[i] = float(static_cast<qint8>(stored.bytes[i])) * stored.range / 127 * stored.norm;
        else
            numbers[i] = (stored.bytes[i / 8] >> i % 8 & 1) != 0 ? 1 : -1;
    }
    return packNumbers(numbers);
}

Bytes formatNumber(float number) {
    std::array<char, 24> digits{};
    const char* end = std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr;
    return {digits.data(), end - digits.data()};
}

QString formatVector(const Bytes& packed, size_t most) {
    QStringList texts;
    for (const float number : unpackNumbers(packed.left(qsizetype(most) * qsizetype(sizeof(float)))))
        texts << QString::number(number, 'g', 4);
    if (std::cmp_greater(packed.size(), most * sizeof(float)))
        texts << "…";
    return texts.join(", ");
}

Result<Bytes> parseVector(const QString& text) {
    static const QRegularExpression between(R"([\s,;\[\]]+)");
    std::vector<float> numbers;
    for (const QString& word : text.split(between, Qt::SkipEmptyParts)) {
        const auto number = snapshot::parseReal<double>(view(word.toUtf8()));
        if (!number || !(std::abs(*number) <= std::numeric_limits<float>::max()))
            return Error{ErrorKind::InvalidInput,
                         Text::tr("“%1” is not a number that a vector can hold.").arg(word.left(40))};
        numbers.push_back(static_cast<float>(*number));
    }
    if (numbers.empty())
        return Error{ErrorKind::InvalidInput, Text::tr("Write the vector's numbers, like 0.1, 0.5, -1.")};
    return packNumbers(numbers);
}

} // namespace keyscope
