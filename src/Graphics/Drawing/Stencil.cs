using System.Buffers;
using System.Numerics;
using System.Runtime.InteropServices;

namespace CogLcd.Graphics;

/// <summary>
/// A clear, pooled layer over a surface's area. A figure whose parts overlap is drawn here and then applied, so that
/// each pixel is touched once.
/// </summary>
internal readonly ref struct Stencil
{
    private readonly byte[] _bytes;
    private readonly int _stride;
    private readonly Surface _target;

    public Stencil(in Surface target)
    {
        // A bank is padded to whole vectors, so that InvertBelowMarks has no remainder.
        _stride = (target.Right - target.Left + Vector<byte>.Count - 1) & -Vector<byte>.Count;
        _target = target;
        _bytes = ArrayPool<byte>.Shared.Rent(Length);
        _bytes.AsSpan(0, Length).Clear();
        Layer = new Surface(_bytes, _stride, target.Area, origin: -(target.FirstBank * _stride + target.Left));
    }

    /// <summary>The layer, in the target's coordinates.</summary>
    public Surface Layer { get; }

    private int Length => _stride * (_target.EndBank - _target.FirstBank);

    /// <summary>Leaves a pixel set where its column has an odd number of set pixels from the top down to it.</summary>
    public void InvertBelowMarks()
    {
        Span<Vector<byte>> columns = MemoryMarshal.Cast<byte, Vector<byte>>(_bytes.AsSpan(0, Length));
        for (int i = 0, above = -_stride / Vector<byte>.Count; i < columns.Length; i++, above++)
        {
            Vector<byte> bits = above < 0 ? columns[i] : columns[i] ^ columns[above] >>> 7;
            bits ^= bits << 1;
            bits ^= bits << 2;
            columns[i] = bits ^ bits << 4;
        }
    }

    public void Apply(BlitMode mode)
    {
        for (int bank = _target.FirstBank; bank < _target.EndBank; bank++)
        {
            BankKernels.Combine(_target.Columns(bank), Layer.Columns(bank), RasterOp.For(mode, _target.Rows(bank)));
        }
    }

    public void Dispose() => ArrayPool<byte>.Shared.Return(_bytes);
}
