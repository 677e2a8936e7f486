using System.Diagnostics;
using VerifyAnalyzer.Contracts;

namespace Cases.Regressions.InvariantBeforeInheritedCall;

public interface IShape { void Draw(); }

public class Widget
{
    public void Refresh() => Paint();
    protected virtual void Paint() { }
}

[Invariant("_width >= 0")]
public class Button : Widget, IShape
{
    private int _width;

    public void ThroughTheBase()
    {
        _width = -1;
        Refresh(); // expect: VA0005
        _width = 0;
    }

    public void ThroughTheInterface()
    {
        _width = -1;
        ((IShape)this).Draw(); // expect: VA0005
        _width = 0;
    }

    public void Draw() => Debug.Assert(_width >= 0); // expect: proved
    protected override void Paint() => Debug.Assert(_width >= 0); // expect: proved
}
