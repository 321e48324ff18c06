"""Where everything stands on the first sheet, and its formulas.

The rows are those of Tavares (2017), Appendix A, section 2.2, with F, θ and θmin where its macros address them. The
formulas are the corrected ones of docs/methods.md. Depths run down from the top of the wall.
"""

from typing import NamedTuple

HEADING_ROW = 4
"""Wedge n is in column n + 2."""
TABLES_ROW, CHARTS_ROW, STRETCHES_ROW, NOTES_ROW, SKETCH_ROW = 49, 69, 91, 104, 116
MOMENT_COLUMN, COULOMB_COLUMN, SOLVER_COLUMN = 7, 14, 18


class Line(NamedTuple):
    row: int
    label: str
    formula: str = ""
    """Empty where it differs from wedge to wedge."""
    decimals: int = 2


def _wet_share(first: str, second: str) -> str:
    """Of a length whose ends have these pressures, the share where the pressure is above zero."""
    ends = f"{first},{second}"
    return f"IF(MAX({ends})<=0,0,IF(MIN({ends})>=0,1,MAX({ends})/ABS({first}-{second})))"


def _with_suction(pressure: str) -> str:
    return f"IF({pressure}<0,suction*{pressure},{pressure})"


def _coefficient(delta: str, sign: str) -> str:
    return f"(COS(phi_d)/(1{sign}SQRT(SIN(phi_d+{delta})*SIN(phi_d)/COS({delta}))))^2"


_WET = 'AND(ISNUMBER(i),ISNUMBER(j),OR(model="hydrostatic",model="linear_seepage"))'
_FLOWS = 'AND(model="linear_seepage",MAX(table_behind,table_front)<toe)'
_VALID = (
    'AND(pivot>f,pivot<=f+d+1E-9,N(berm_height)<=f,OR(N(berm_height)=0,N(alpha)>0),OR(model="dry",AND('
    + _WET
    + ",N(i)<=0,N(j)<=f+1E-9)))"
)

# Each table is in the order of calculation.
GEOMETRY = {
    "pivot": Line(56, "Moments taken about depth (m)", "IF(ISNUMBER(typed_pivot),typed_pivot,stored_pivot)", 3),
    "toe": Line(57, "Depth of the toe (m)", f"IF({_VALID},ROUND(f+d,10),NA())", 3),
    "cot": Line(58, "Run of the face per metre of rise", "IF(OR(N(alpha)=0,N(alpha)=90),0,1/TAN(RADIANS(alpha)))", 3),
    "base": Line(59, "Distance to the berm's toe (m)", "N(bench)+N(berm_height)*cot", 3),
    "top": Line(60, "Depth of the ground at the wall (m)", "IF(base>1E-6,f-N(berm_height),f)", 3),
}
STRENGTH = {
    "phi_d": Line(63, "Mobilised friction (rad)", "ATAN(TAN(RADIANS(phi))/mobilisation)", 4),
    "c_d": Line(64, "Mobilised cohesion (kPa)", "cohesion/mobilisation"),
    "cw_d": Line(65, "Mobilised adhesion (kPa)", "adhesion/mobilisation"),
}
WATER = {
    "table_behind": Line(61, "u = 0 at depth, back (m)", f"IF({_WET},-i,toe)"),
    "table_front": Line(62, "u = 0 at depth, front (m)", f"IF({_WET},ROUND(f-j,10),toe)"),
    **{
        name: Line(
            row,
            label,
            f"IF({_FLOWS},2*(toe-{other})/(2*toe-table_behind-table_front),IF({_WET},1,0))*gamma_w",
            3,
        )
        for name, row, label, other in (
            ("gradient_front", 58, "upgr (kPa/m)", "table_behind"),
            ("gradient_behind", 59, "uagr (kPa/m)", "table_front"),
        )
    },
    "toe_pressure": Line(60, "uf (kPa)", "gradient_behind*MAX(toe-table_behind,0)"),
}
COULOMB = {
    "delta_a": Line(52, "δa (rad)", "active_ratio*phi_d", 4),
    "delta_p": Line(53, "δp (rad)", "passive_ratio*phi_d", 4),
    "ka": Line(50, "Ka, horizontal", _coefficient("delta_a", "+"), 4),
    "kp": Line(51, "Kp, horizontal", f"IF(DEGREES(phi_d+delta_p)<90,{_coefficient('delta_p', '-')},NA())", 4),
}
IMPULSES = {
    "active_impulse": Line(54, "Ia (kN/m)", "force_0+force_1", 1),
    "passive_impulse": Line(55, "Ip (kN/m)", "force_2+force_3", 1),
}

SIGN = "sign"
"""Stands for +1 in a passive wedge and −1 in an active one, always as a factor that follows + or −."""
_TAN_PHI, _TAN_DELTA = f"{SIGN}*TAN(phi_d)", f"{SIGN}*TAN(RADIANS(delta))"
_THRUST = f"(ur*SIN(t)+{SIGN}*bond*COS(t)-uw+standing_thrust)"
_LEAN = f"(SIN(t)+{_TAN_PHI}*COS(t))"
_ON_WALL = "MEDIAN(0,depth-table_front,a1)"

WEDGE = {
    "state": Line(17, "State"),
    "depth": Line(18, "Depth of the node (m)", decimals=3),
    "angle": Line(21, "θ (°)"),
    "a1": Line(19, "a1 (m)", "depth-top", 3),
    "least": Line(
        23, "θmin (°)", 'IF(state="active",30,DEGREES(IF(depth>f,0.002,IF(depth=f,0,-ATAN((f-depth)/base)))))'
    ),
    "most": Line(46, "θmax (°)", 'IF(state="active",80,MIN(60,90-DEGREES(phi_d+delta_p)))'),
    "t": Line(22, "Plane used, no flatter than θmin (rad)", "RADIANS(MAX(angle,least))", 4),
    "to_toe": Line(24, "θ* (rad)", 'IF(depth>f,ATAN2(base,depth-f),"–")', 4),
    "friction": Line(25, "φ'd (°)", "DEGREES(phi_d)"),
    "delta": Line(26, "δp (°), or δa if active", 'DEGREES(IF(state="passive",delta_p,delta_a))'),
    "upgr": Line(32, "upgr (kPa/m)", "gradient_front", 3),
    "uagr": Line(33, "uagr (kPa/m)", "gradient_behind", 3),
    "slope": Line(41, "α (rad)", 'IF(ISNUMBER(alpha),RADIANS(alpha),"–")', 4),
    "x1": Line(34, "x1 (m)", 'IF(t>1E-6,a1/TAN(t),"–")', 3),
    "x2": Line(35, "x2 (m)", "(N(bench)+a1*cot)/(1+TAN(t)*cot)", 3),
    "x3": Line(36, "x3 (m)", 'IF(depth>f,(depth-f)/TAN(t),"–")', 3),
    "x": Line(42, "Plane meets the ground at distance (m)", "IF(N(x3)>base,x3,IF(ISNUMBER(x1),MIN(x1,x2),x2))", 3),
    "exit_depth": Line(43, "Plane meets the ground at depth (m)", "depth-x*TAN(t)", 3),
    "length": Line(12, "l (m)", "x/COS(t)", 3),
    "trapezium": Line(37, "Atrap (m²)", "MIN(x,N(bench))*(a1-MIN(x,N(bench))*TAN(t)/2)", 3),
    "triangle": Line(38, "Atriang (m²)", "IF(N(x3)>base,x*(depth-f),MAX(x-N(bench),0)*(a1-N(bench)*TAN(t)))/2", 3),
    "berm_area": Line(40, "Aberm (m²)", "(N(bench)+base)/2*(f-top)", 3),
    "area": Line(39, "A (m²)", "IF(N(x3)>base,berm_area,trapezium)+triangle", 3),
    "weight": Line(11, "W (kN/m)", "gamma*area"),
    "u1_full": Line(27, "u1* (kPa)", "upgr*(exit_depth-table_front)"),
    "u2_full": Line(28, "u2* (kPa)", "upgr*(depth-table_front)"),
    "u1": Line(29, "u1 (kPa)", _with_suction("u1_full")),
    "u2": Line(30, "u2 (kPa)", _with_suction("u2_full")),
    "u3": Line(31, "u3 (kPa)", "upgr*(top-table_front)*IF(top<table_front,suction,1)"),
    "wet": Line(13, "l* (m)", f"length*{_wet_share('u1_full', 'u2_full')}", 3),
    "ur": Line(9, "Ur (kN/m)", "(MAX(u1,0)+MAX(u2,0))/2*wet+(MIN(u1,0)+MIN(u2,0))/2*(length-wet)"),
    "uw": Line(10, "Uw (kN/m)", f"(MAX(u2,0)+MAX(u3,0))/2*{_ON_WALL}+(MIN(u2,0)+MIN(u3,0))/2*(a1-{_ON_WALL})"),
    "bond": Line(14, "c'*l (kN/m)", "c_d*length"),
    "wall_bond": Line(15, "cw*a1 (kN/m)", "cw_d*a1"),
    "standing_thrust": Line(
        45,
        "Standing water, thrust on the face (kN/m)",
        "gamma_w/2*(MAX(exit_depth-table_front,0)^2-MAX(top-table_front,0)^2)",
    ),
    "standing_weight": Line(
        44,
        "Standing water, load on the wedge (kN/m)",
        "gamma_w*(MAX(top-table_front,0)*MIN(x,N(bench))+MAX(f-table_front,0)*MAX(x-base,0))+standing_thrust*cot",
    ),
    "normal": Line(
        8,
        "N' (kN/m)",
        # Past the pole of the passive force, the equations still give a number, and it means nothing.
        'IF(DEGREES(t)>=90-IF(state="passive",friction+delta,0),NA(),'
        f"(weight+standing_weight+{SIGN}*(wall_bond+bond*SIN(t))-ur*COS(t)+{_TAN_DELTA}*{_THRUST})"
        f"/(COS(t)-{_TAN_PHI}*SIN(t)-{_TAN_DELTA}*{_LEAN}))",
    ),
    "plane_force": Line(16, "Force of this plane alone (kN/m)", f"normal*{_LEAN}+{_THRUST}"),
}
INTERVAL = {
    "force": Line(7, "F (kN/m)"),
    "middle": Line(20, "Middle of the interval above (m)", "(depth_above+depth)/2", 3),
    "pressure": Line(6, "Pressure (kPa)", "IF(depth>depth_above,(force-force_above)/(depth-depth_above),0)"),
    "moment": Line(5, "Moment (kNm/m)", "(force-force_above)*ABS(pivot-middle)"),
    "remark": Line(
        47,
        "Remark",
        'IF(angle<least-1E-6,"θ < θmin",IF(angle>most,"θ > θmax",'
        'IF(OR(depth<=depth_above,depth-depth_above>spacing+1E-5),"uneven node",'
        'IF(plane_force<-1E-9,"negative",IF(ABS(force-plane_force)>1E-6,"by neighbour","")))))',
    ),
}


class Stretch(NamedTuple):
    """A length of wall under a pressure that is linear in the depth z."""

    label: str
    start: str
    end: str
    pressure: str
    never_pulls: bool = False


_STRESS = "(gamma*z-gradient_behind*MAX(z-table_behind,0))"
_ACTIVE, _PASSIVE = f"ka*{_STRESS}-2*SQRT(ka*c_d*(c_d+cw_d))", f"kp*{_STRESS}+2*SQRT(kp*c_d*(c_d+cw_d))"
_BEHIND, _FRONT = "gradient_behind*MAX(z-table_behind,0)", "gradient_front*MAX(z-table_front,0)"
_SUCTION = "suction*gradient_front*MIN(z-table_front,0)"
_UPPER_BEHIND, _LOWER_BEHIND = "MIN(table_behind,pivot)", "MEDIAN(pivot,table_behind,toe)"
_UPPER_FRONT, _LOWER_FRONT = "MEDIAN(top,table_front,pivot)", "MEDIAN(pivot,table_front,toe)"

STRETCHES = (
    Stretch("Behind: active soil, above the water", "0", _UPPER_BEHIND, _ACTIVE, never_pulls=True),
    Stretch("Behind: active soil, under water", _UPPER_BEHIND, "pivot", _ACTIVE, never_pulls=True),
    Stretch("Behind: passive soil, above the water", "pivot", _LOWER_BEHIND, _PASSIVE, never_pulls=True),
    Stretch("Behind: passive soil, under water", _LOWER_BEHIND, "toe", _PASSIVE, never_pulls=True),
    Stretch("Behind: water, upper part", _UPPER_BEHIND, "pivot", _BEHIND),
    Stretch("Behind: water, lower part", _LOWER_BEHIND, "toe", _BEHIND),
    Stretch("Front: standing water", "MIN(table_front,top)", "top", "gamma_w*MAX(z-table_front,0)"),
    Stretch("Front: negative pore pressure, upper part", "top", _UPPER_FRONT, _SUCTION),
    Stretch("Front: water, upper part", _UPPER_FRONT, "pivot", _FRONT),
    Stretch("Front: negative pore pressure, lower part", "pivot", _LOWER_FRONT, _SUCTION),
    Stretch("Front: water, lower part", _LOWER_FRONT, "toe", _FRONT),
)
STRETCH_HEADINGS = ("From (m)", "To (m)", "Top (kPa)", "Base (kPa)", "Loaded (m)", "Force (kN/m)", "Moment (kNm/m)")
SOIL_STRETCH = (
    f"(end-start)*{_wet_share('upper', 'lower')}",
    "(MAX(upper,0)+MAX(lower,0))/2*loaded",
    "ABS(force*(pivot-IF(upper<0,end-loaded,start))-(MAX(upper,0)+2*MAX(lower,0))/6*loaded^2)",
)
WATER_STRETCH = ("end-start", "(upper+lower)/2*loaded", "ABS(force*(pivot-start)-(upper+2*lower)/6*loaded^2)")
"""The loaded length, the force and the size of its moment."""

MOMENTS = {
    "Stabilizing": (50, "SUM(passive_moments)", "moment_2+moment_3"),
    "Destabilizing": (51, "SUM(active_moments)", "moment_0+moment_1"),
    "Water Impulse Stab": (52, "moment_6+moment_8+moment_9", "moment_5"),
    "Water Impulse Destab": (53, "moment_7+moment_10", "moment_4"),
}
"""Table A.4: the row, and the formulas for the front of the wall and for its back."""
TOTALS = {
    "stabilising": Line(54, "Sum for the wall", "total_50+total_52", 1),
    "destabilising": Line(55, "Sum against the wall", "total_51+total_53", 1),
    "moment_factor": Line(56, "Moment Factor", 'IF(destabilising>1E-9,stabilising/destabilising,"none")', 3),
}
STORED_ROW = 58
STORED_PIVOT_ROW = 67
